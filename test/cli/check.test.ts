import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { JAVA_PACKS, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const CODE = { "java/ql/lib/Flow.qll": "private predicate flow() { none() }\n" };
const NOTE = "java/ql/lib/change-notes/2025-02-02-flow.md";
const LABEL = "no-change-note-required";

function branch(change: Record<string, string>, base: Record<string, string> = {}) {
  const workspace = scratch({ ...JAVA_PACKS, ...base });
  workspace.commit();
  workspace.git("switch", "--quiet", "--create", "topic");
  workspace.write(change).commit();
  return workspace;
}

function inActions(workspace: ReturnType<typeof scratch>, payload: unknown) {
  workspace.write({ "../event.json": typeof payload === "string" ? payload : JSON.stringify(payload) });
  workspace.env = { GITHUB_ACTIONS: "true", GITHUB_EVENT_PATH: workspace.path("../event.json") };
  return workspace;
}

const rulesOf = (findings: { rule: string }[]) => findings.map(({ rule }) => rule);

describe("check lints", () => {
  test("the branch's files, and not the faults that were there before", async () => {
    const workspace = branch(
      { [NOTE]: note("newQuery") },
      { "java/ql/lib/change-notes/2025-01-01-old.md": "- colour" },
    );
    expect(await workspace.findings("check", "--base", "main")).toMatchObject([{ file: NOTE, rule: "note-category" }]);
  });

  test("an untouched help file whose sample went away", async () => {
    const workspace = branch(
      {},
      {
        "java/ql/src/A.ql": "/**\n * @name A\n * @id java/a\n */\nselect 1\n",
        "java/ql/src/A.qhelp": '<qhelp><example><sample src="A.java"/></example></qhelp>\n',
        "java/ql/src/A.java": "class A {}\n",
      },
    );
    fs.rmSync(workspace.path("java/ql/src/A.java"));
    const findings = await workspace.findings("check", "--base", "main");
    expect(findings).toMatchObject([{ file: "java/ql/src/A.qhelp", rule: "qhelp-source" }]);
  });

  test("only what a sparse checkout has, but counts all its notes", async () => {
    const workspace = branch({ ...CODE, [NOTE]: note() });
    workspace.git("sparse-checkout", "set", "--no-cone", "/*", "!change-notes/");
    expect(workspace.tree()).not.toHaveProperty([NOTE]);
    expect(await workspace.findings("check", "--base", "main")).toEqual([]);
  });

  test("and fails on a warning only with --strict", async () => {
    const workspace = branch(CODE, { "qlpress.yml": "rules: { note-required: warning }" });
    expect((await workspace.run("check", "--base", "main")).status).toBe(0);
    expect((await workspace.run("check", "--base", "main", "--strict")).status).toBe(1);
  });
});

describe("the note is waived", () => {
  test("by the label in any case, a draft or --no-gate, and says so", async () => {
    const workspace = branch(CODE);
    const outcome = (...flags: string[]) => workspace.run("check", "--base", "main", ...flags);
    const passes = (words: string) => ({ status: 0, stdout: expect.stringContaining(words) });
    expect(await outcome("--label", "java")).toMatchObject({ status: 1 });
    expect(await outcome("--label", LABEL.toUpperCase(), "--label", "java")).toMatchObject(passes("waives"));
    expect(await outcome("--draft")).toMatchObject(passes("when the draft is ready"));
    expect(await outcome("--no-gate")).toMatchObject(passes("the gate is off"));
  });

  test("by the event, which also gives the base", async () => {
    const workspace = branch(CODE, { "qlpress.yml": "gate: { label: trivial }" });
    const sha = workspace.git("rev-parse", "main");
    const rulesFor = async (payload: object) => rulesOf(await inActions(workspace, payload).findings("check"));
    expect(await rulesFor({ pull_request: { base: { sha }, labels: [{ name: "trivial" }] } })).toEqual([]);
    expect(await rulesFor({ pull_request: { base: { sha }, draft: true } })).toEqual([]);
    expect(await rulesFor({ pull_request: { base: { sha }, labels: [{ name: LABEL }] } })).toEqual(["note-required"]);
    expect(await rulesFor({ merge_group: { base_sha: sha } })).toEqual(["note-required"]);
  });

  test("but a bad note is not", async () => {
    const workspace = branch({ ...CODE, [NOTE]: note("bug") });
    expect(rulesOf(await workspace.findings("check", "--base", "main", "--draft"))).toEqual(["note-category"]);
  });
});

describe("the summary", () => {
  test("gives the version that all of a touched pack's notes lead to", async () => {
    const earlier = {
      "java/ql/lib/change-notes/2025-01-01-api.md": note("feature", "* Added `Flow`.\n"),
      "java/ql/src/change-notes/2025-01-01-other.md": note(),
    };
    const workspace = branch({ ...CODE, [NOTE]: note() }, earlier);
    expect((await workspace.run("check", "--base", "main")).stdout).toBe(
      "acme/java-all: 1 change\n  added      file Flow  java/ql/lib/Flow.qll:1\n\n" +
        "Pending notes lead to these versions:\n  acme/java-all  1.0.0 → 1.1.0  2 notes, up to feature\n\n" +
        "2 files changed since the branch left main.\nNo problems found.\n",
    );
    expect(JSON.parse((await workspace.run("check", "--base", "main", "--format", "json")).stdout)).toMatchObject({
      base: workspace.git("rev-parse", "main"),
      releases: [{ name: "acme/java-all", newVersion: "1.1.0" }],
    });
  });

  test("is added to GITHUB_STEP_SUMMARY in every format", async () => {
    const workspace = branch({ [NOTE]: note("breaking", "* Removed the old behaviour.\n") });
    workspace.write({ "../summary.md": "Earlier." }).env = { GITHUB_STEP_SUMMARY: workspace.path("../summary.md") };
    await workspace.run("check", "--base", "main", "--format", "sarif");
    expect(workspace.read("../summary.md")).toMatch(/^Earlier.\n### qlpress[^]*2\.0\.0[^]*flow\.md:4[^]*"behavior"/);
  });
});

describe("check exits 2 with the cause and the cure", () => {
  async function expectStop(workspace: ReturnType<typeof scratch>, args: string[], message: RegExp) {
    expect(await workspace.run("check", ...args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(message),
    });
  }

  test("in a shallow clone", async () => {
    const origin = branch(CODE);
    for (const [name, branches] of Object.entries({ all: "--no-single-branch", one: "--single-branch" })) {
      origin.git("clone", "--quiet", "--depth=1", branches, `file://${origin.root}`, `../${name}`);
      await expectStop(origin, ["-C", `../${name}`, "--base", "origin/main"], /shallow.*"fetch-depth: 0"/);
    }
  });

  test("for a base that is unknown, unrelated, or not given", async () => {
    const workspace = branch(CODE);
    await expectStop(workspace, ["--base", "nowhere"], /"nowhere" is not a branch.*Fetch it/);
    await expectStop(workspace, [], /no base to compare with.*"--base main"/);
    workspace.git("update-ref", "refs/remotes/origin/next", "main");
    await expectStop(workspace, ["--base", "next"], /Did you mean "origin\/next"/);
    workspace.git("switch", "--quiet", "--orphan", "fresh");
    await expectStop(workspace, ["--base", "main"], /no commit yet.*Make a first commit/);
    workspace.commit();
    await expectStop(workspace, ["--base", "main"], /no history in common with "main".*--base/);
  });

  test("under pull_request_target, which checks out the base and would pass anything", async () => {
    const workspace = branch(CODE);
    const [base, head] = ["main", "topic"].map((name) => ({ sha: workspace.git("rev-parse", name) }));
    inActions(workspace, { pull_request: { base, head } }).env["GITHUB_EVENT_NAME"] = "pull_request_target";
    expect(rulesOf(await workspace.findings("check"))).toEqual(["note-required"]);
    workspace.git("switch", "--quiet", "main");
    await expectStop(workspace, [], /not checked out.*"on: pull_request"/);
  });

  test("with no repository, a broken one, or no git", async () => {
    await expectStop(scratch(JAVA_PACKS), ["--base", "main"], /not in a git repository.*in a clone/);
    const workspace = branch(CODE).write({ ".git/index": "torn" });
    await expectStop(workspace, ["--base", "main"], /git could not read the repository[^]*index/);
    workspace.env = { PATH: workspace.outside };
    expect(workspace.spawn("check")).toMatchObject({ status: 2, stderr: expect.stringContaining("Install git") });
  });

  test.each([
    ['{"pull_request": ', "is not JSON"],
    ["", "is not JSON"],
    ["[]", "does not hold a JSON object"],
    ['{"pull_request": {}}', "has no pull_request.base.sha"],
    ['{"merge_group": {"base_sha": 7}}', "has no merge_group.base_sha"],
    ['{"pull_request": {"base": {"sha": "main"}, "labels": "x"}}', "has no list"],
  ])("for the event file %j", async (payload, cause) => {
    await expectStop(inActions(branch({}), payload), [], new RegExp(`event.json ${cause}[^]*GITHUB_EVENT_PATH`));
  });

  test("but not for an event with no base, if --base names one", async () => {
    expect((await inActions(branch({}), { pull_request: {} }).run("check", "--base", "main")).status).toBe(0);
  });

  test("for an event file that is missing, or a summary that cannot be written", async () => {
    const workspace = branch({});
    workspace.env = { GITHUB_EVENT_PATH: workspace.path("none.json") };
    await expectStop(workspace, [], /none.json cannot be read.*no such file/);
    workspace.env = { GITHUB_STEP_SUMMARY: workspace.root };
    const { status, stderr } = await workspace.run("check", "--base", "main");
    expect([status, stderr]).toEqual([2, expect.stringContaining("GITHUB_STEP_SUMMARY")]);
  });
});
