import { createRequire } from "node:module";
import { expect, test } from "vitest";
import { readEvent } from "../../src/github/event.js";
import { scratch } from "../support/scratch.js";

/** Payloads that GitHub sent or documents, as Octokit collects them. */
const EXAMPLES = createRequire(import.meta.url)("@octokit/webhooks-examples");

function* eventsOf(name: string) {
  const folder = scratch();
  for (const payload of EXAMPLES.find((kind) => kind.name === name).examples) {
    folder.write({ "event.json": JSON.stringify(payload) });
    yield { payload, event: readEvent({ GITHUB_EVENT_PATH: folder.path("event.json") })! };
  }
}

test("a pull request gives its base, head, labels and draft state", () => {
  const events = [...eventsOf("pull_request")];
  for (const { payload, event } of events) {
    expect(event.baseSha).toMatch(/^[0-9a-f]{40}$/);
    expect(event).toMatchObject({ baseSha: payload.pull_request.base.sha, headSha: payload.pull_request.head.sha });
    expect(event.number("pull_request.number")).toBe(payload.number);
  }
  const after = (action: string) => events.findLast(({ payload }) => payload.action === action)!.event;
  expect(after("labeled").labels).toEqual(["bug"]);
  expect([after("converted_to_draft").isDraft, after("ready_for_review").isDraft]).toEqual([true, false]);
});

test("a merge group gives its base, and has no labels", () => {
  const [{ payload, event }] = eventsOf("merge_group");
  expect(event.baseSha).toMatch(/^[0-9a-f]{40}$/);
  expect(event).toMatchObject({ baseSha: payload.merge_group.base_sha, labels: [], isDraft: false });
});

test.each(["push", "workflow_dispatch", "workflow_run"])("%s gives only the default branch", (name) => {
  const [{ event }] = eventsOf(name);
  expect(event).toMatchObject({ baseSha: undefined, defaultBranch: expect.stringMatching(/^(main|master)$/) });
});

test("there is no event outside GitHub Actions", () => {
  expect([readEvent({}), readEvent({ GITHUB_EVENT_PATH: "" })]).toEqual([undefined, undefined]);
});

test("a payload that PowerShell saved reads the same", () => {
  const text = '\uFEFF{"pull_request":\r\n{"base": {"sha": "abc"}, "labels": [{"name": "café"}]}}';
  const folder = scratch({ "event.json": Buffer.from(text, "utf16le") });
  expect(readEvent({ GITHUB_EVENT_PATH: folder.path("event.json") })).toMatchObject({
    baseSha: "abc",
    labels: ["café"],
  });
});
