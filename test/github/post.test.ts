import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { overview, PAGE, withPage } from "../qhelp/support.js";
import { scratch } from "../support/scratch.js";
import { BOT, NO_PROXY, startGitHub, TOKEN } from "./server.js";

const OLD = "QHelp previews:\n\nOld.\n";
const NEW = "QHelp previews:\n\nNew.\n";

const pullRequest = (repository = "acme/packs", base = "0") => ({
  pull_request: { number: 7, base: { sha: base }, head: { sha: "abc", repo: { full_name: repository } } },
});

async function run(workspace, github, event, args, env = {}) {
  workspace.write({ "../event.json": JSON.stringify(event) });
  workspace.env = {
    GITHUB_API_URL: github.url,
    GITHUB_EVENT_PATH: workspace.path("../event.json"),
    GITHUB_REPOSITORY: "acme/packs",
    GITHUB_TOKEN: TOKEN,
    GH_TOKEN: "",
    ...NO_PROXY,
    ...env,
  };
  const result = await workspace.run("qhelp", "preview", ...args);
  expect(result.stdout + result.stderr).not.toContain(TOKEN);
  return { ...result, bodies: github.comments.map(({ body }) => body), requests: github.requests };
}

async function postFile(server = {}, { body = NEW, event = pullRequest(), flags = [], env = {} } = {}) {
  const args = ["--post", "--body-file", "body.md", ...flags];
  return run(scratch({ "body.md": body }), await startGitHub(server), event, args, env);
}

test("creates one comment, and keeps it up to date as the branch changes", async () => {
  const github = await startGitHub();
  const workspace = withPage(overview("<p>Old.</p>"));
  const event = pullRequest("acme/packs", workspace.commit());
  const push = (content) => run(workspace.write({ [PAGE]: overview(content) }), github, event, ["--post"]);

  expect(await push("<p>Old.</p>")).toMatchObject({ status: 0, bodies: [] });
  const first = await push("<p>First.</p>");
  expect(first).toMatchObject({ status: 0, bodies: [first.stdout], stderr: "Posted the preview on #7.\n" });
  expect((await push("<p>First.</p>")).stderr).toContain("up to date");
  expect(await push("<para/>")).toMatchObject({ status: 1, bodies: [expect.stringContaining("1 error")] });
  expect((await push("<p>Old.</p>")).bodies).toEqual([expect.stringContaining("affects no query help")]);
  expect(github.requests.filter((each) => !each.startsWith("GET"))).toEqual([
    "POST /issues/7/comments",
    "PATCH /issues/comments/1",
    "PATCH /issues/comments/1",
  ]);
});

test("keeps help from giving commands in a workflow's log, but posts it as it is", async () => {
  const workspace = withPage(overview("<p>Old.</p>"));
  const event = pullRequest("acme/packs", workspace.commit());
  workspace.write({ [PAGE]: overview('<pre>::error::a</pre><img src="##[error]b"/>') });
  const result = await run(workspace, await startGitHub(), event, ["--post"], { GITHUB_ACTIONS: "true" });
  expect(result.stdout + result.stderr).not.toMatch(/^::|##\[/m);
  expect(result.bodies[0]).toContain("\n::error::a\n");
});

describe("finding its own comment", () => {
  test("reads every page", async () => {
    const { bodies, requests } = await postFile({ comments: [...Array(250).fill(["alice", "Hi."]), [BOT, OLD]] });
    expect(bodies.slice(249)).toEqual(["Hi.", NEW]);
    expect(requests.filter((each) => each === "GET /issues/7/comments")).toHaveLength(3);
  });

  test("leaves other authors' copies, and its author's other comments", async () => {
    const comments = [
      ["alice", OLD],
      ["other[bot]", OLD],
      [null, OLD],
      [BOT, "Coverage: 90%"],
    ];
    expect((await postFile({ comments })).bodies).toEqual([OLD, OLD, OLD, "Coverage: 90%", NEW]);
  });

  test.each([
    ["a person", "alice", []],
    ["an app", "helper[bot]", ["--author", "helper[bot]"]],
  ])("knows it when the token is that of %s", async (_, login, flags) => {
    expect(
      (
        await postFile(
          {
            login,
            comments: [
              [login, OLD],
              [BOT, OLD],
            ],
          },
          { flags },
        )
      ).bodies,
    ).toEqual([NEW, OLD]);
  });

  test("posts anew if it was deleted meanwhile", async () => {
    const { requests } = await postFile({ comments: [[BOT, OLD]], interruptions: [["PATCH", 404, {}]] });
    expect(requests.at(-1)).toBe("POST /issues/7/comments");
  });

  test("does not take the token to another server", async () => {
    const other = await startGitHub();
    const interruptions = [["GET", 200, [], { link: `<${other.url}/user>; rel="next"` }]];
    expect((await postFile({ interruptions })).status).toBe(2);
    expect(other.requests).toEqual([]);
  });
});

describe("a refusal", () => {
  test.each([
    ["a fork", { event: pullRequest("stranger/packs") }],
    ["Dependabot", { env: { GITHUB_ACTOR: "dependabot[bot]" } }],
  ])("of the read-only token of %s is a warning", async (_, options) => {
    const { status, stderr, bodies } = await postFile({ canWrite: false }, options);
    expect([status, bodies]).toEqual([0, []]);
    expect(stderr).toMatch(/^warning: .*read-only.*--body-file/);
  });

  test.each([
    ["403", { canWrite: false }, {}, /403 to POST.*not accessible[^]*pull-requests: write/],
    ["a wrong token", {}, { GITHUB_TOKEN: "wrong" }, /401.*Bad credentials/],
    ["no token", {}, { GITHUB_TOKEN: "" }, /GITHUB_TOKEN is missing/],
    ["a token that no header can hold", {}, { GITHUB_TOKEN: `${TOKEN}\nx` }, /malformed/],
    ["no repository", {}, { GITHUB_REPOSITORY: "" }, /GITHUB_REPOSITORY/],
    ["no event", {}, { GITHUB_EVENT_PATH: "" }, /no pull request/],
    [
      "an answer that repeats the token",
      { interruptions: [["GET", 400, { message: `No ${TOKEN}` }]] },
      {},
      /No \*\*\*/,
    ],
    [
      "content that is not valid",
      { interruptions: [["POST", 422, { message: "Validation Failed", errors: [{ message: "Body is too long" }] }]] },
      {},
      /422.*Validation Failed \(Body is too long\)\n.*The token is not the cause/,
    ],
    ["a page that is not the API", { interruptions: [["GET", 200, "<html>"]] }, {}, /GITHUB_API_URL/],
  ])("for %s exits 2 with the cause", async (_, server, env, cause) => {
    expect(await postFile(server, { env })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause),
      bodies: [],
    });
  });
});

test.each([
  ["was not saved", "<html>", 2],
  ["was saved all the same", "after saving", 1],
])("a server error on a comment that %s leaves one comment", async (_, answer, posts) => {
  const { status, bodies, requests } = await postFile({ interruptions: [["POST", 502, answer]] });
  expect([status, bodies, requests.filter((each) => each.startsWith("POST")).length]).toEqual([0, [NEW], posts]);
});

describe("a rate limit", () => {
  const limited = (status, headers) => ["POST", status, { message: "API rate limit exceeded" }, headers];
  const usedUp = (seconds) => ({
    "x-ratelimit-remaining": "0",
    "x-ratelimit-reset": `${Math.floor(Date.now() / 1000) + seconds}`,
  });

  test.each([
    ["retry-after", () => limited(429, { "retry-after": "1" })],
    ["x-ratelimit-reset", () => limited(403, usedUp(0))],
  ])("is waited out as %s says", async (_, answer) => {
    const start = performance.now();
    expect(await postFile({ interruptions: [answer()] })).toMatchObject({ status: 0, bodies: [NEW] });
    expect(performance.now() - start).toBeGreaterThan(990);
  });

  test.each([
    ["lasts long", () => [limited(403, usedUp(1800))], 1, /rate limit.*3[01] min/],
    ["does not lift", () => Array(9).fill(limited(403, { "retry-after": "0" })), 4, /rate limit/],
  ])("that %s is an error, for a fork too", async (_, answers, attempts, words) => {
    const event = pullRequest("stranger/packs");
    const { status, stderr, requests } = await postFile({ interruptions: answers() }, { event });
    expect([status, requests.filter((each) => each.startsWith("POST")).length]).toEqual([2, attempts]);
    expect(stderr).toMatch(words);
  });
});

describe("the privileged workflow", () => {
  const finished = (sha) => ({
    workflow_run: { head_sha: sha, head_branch: "fix/a&b", head_repository: { owner: { login: "stranger" } } },
  });
  const pulls = [
    { number: 5, head: { label: "acme:fix/a&b", sha: "abc" } },
    { number: 7, head: { label: "stranger:fix/a&b", sha: "abc" } },
  ];

  test("finds the pull request by the run's branch", async () => {
    expect((await postFile({ pulls }, { event: finished("abc") })).requests.at(-1)).toBe("POST /issues/7/comments");
  });

  test.each([
    ["a run that lists its pull request", { workflow_run: { pull_requests: [{ number: 7 }] } }],
    ["a pull request with no base", { pull_request: { number: 7 } }],
  ])("posts for %s", async (_, event) => {
    expect(await postFile({}, { event })).toMatchObject({ status: 0, bodies: [NEW] });
  });

  test("takes no number from a pull request to another repository", async () => {
    const event = {
      repository: { id: 1 },
      workflow_run: { pull_requests: [{ number: 7, base: { repo: { id: 2 } } }] },
    };
    expect(await postFile({}, { event })).toMatchObject({ status: 2, requests: [] });
  });

  test("posts nothing for a run that a later push overtook", async () => {
    expect(await postFile({ pulls }, { event: finished("old") })).toMatchObject({ status: 0, bodies: [] });
  });

  test("posts what the first workflow printed, unchanged", async () => {
    const workspace = withPage(overview("<p>Old.</p>"));
    workspace.commit();
    workspace.write({ [PAGE]: overview("<p>@a b@c.org #1 <code>@d</code> http://e.org/@f www.g.org/#2 h@</p>") });
    const { stdout } = await workspace.run("qhelp", "preview", "--diff", "--base", "main");
    expect((await postFile({}, { body: stdout })).bodies).toEqual([stdout]);
  });

  test("takes the mentions out of a forged file", async () => {
    const { bodies } = await postFile({}, { body: "QHelp previews:\n\n@a &#64;b `@c`\n\n<p>&#x40;d</p>\n" });
    expect(bodies).toEqual(["QHelp previews:\n\n@\u200ba @\u200bb `@c`\n\n<p>&#x40;\u200bd</p>\n"]);
  });

  test.each([
    ["another kind of comment", "Approved.\n", "does not start with"],
    ["a file over the limit", NEW + "a".repeat(65_536), "65,536 characters"],
    ["a huge file", NEW + "a".repeat(2 ** 20), "65,536 characters"],
  ])("refuses %s", async (_, body, words) => {
    expect(await postFile({}, { body })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(words),
      requests: [],
    });
  });

  test("refuses a link, which could lead to a secret", async () => {
    const workspace = scratch({ "real.md": NEW });
    fs.symlinkSync("real.md", workspace.path("body.md"));
    const result = await run(workspace, await startGitHub(), pullRequest(), ["--post", "--body-file", "body.md"]);
    expect(result).toMatchObject({ status: 1, requests: [] });
  });

  test("posts nothing for the empty file of a run that stopped early", async () => {
    expect(await postFile({}, { body: "" })).toMatchObject({ status: 0, requests: [] });
  });

  test("--body-file needs --post", async () => {
    const { status, stderr } = await scratch().run("qhelp", "preview", "--body-file", "body.md");
    expect([status, stderr]).toEqual([2, expect.stringContaining("Add --post")]);
  });
});
