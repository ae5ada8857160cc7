import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { BOT, startGitHub } from "./github/server.js";
import { runAction } from "./support/action-runner.js";
import { githubErrors } from "./support/github-schemas.js";
import { JAVA_PACKS, note } from "./support/packs.js";
import { BUILT_CLI, PROJECT, scratch } from "./support/scratch.js";

const ACTION = path.join(PROJECT, "action.yml");
const WORKFLOWS = path.join(PROJECT, ".github/workflows");
const QUERY = { "java/ql/src/A.ql": "/**\n * @name Risky call\n * @id java/a\n */\nselect 1\n" };

function pullRequest(change: Record<string, string>) {
  const workspace = scratch(JAVA_PACKS);
  const sha = workspace.commit();
  workspace.write(change).commit();
  return { workspace, sha, event: { pull_request: { base: { sha } } } };
}

describe("GitHub's parser", () => {
  test("accepts the action and this repository's workflows", async () => {
    const files = [ACTION, ...fs.readdirSync(WORKFLOWS).map((name) => path.join(WORKFLOWS, name))];
    for (const file of files) expect(await githubErrors(file)).toEqual([]);
  });

  test("would catch a wrong key or expression", async () => {
    const action = fs.readFileSync(ACTION, "utf8");
    expect(await githubErrors(ACTION, action.replace("shell:", "shel:"))).not.toEqual([]);
    expect(await githubErrors(ACTION, action.replace("inputs.base", "input.base"))).not.toEqual([]);
    expect(await githubErrors("a.yml", "on: pull_request\njobs: { a: { step: [] } }")).not.toEqual([]);
  });
});

describe("the action", () => {
  test("has no expression in a script", () => {
    const scripts = parse(fs.readFileSync(ACTION, "utf8")).runs.steps.flatMap((step) => step.run ?? []);
    expect(scripts.filter((script) => script.includes("${{"))).toEqual([]);
  });

  test("checks a pull request, with annotations and a summary", async () => {
    const { workspace, event } = pullRequest(QUERY);
    expect(await runAction(workspace, { event })).toMatchObject({
      status: 1,
      log: expect.stringContaining("::error file=java/ql/src/A.ql,line=1,col=1,title=note-required::"),
      summary: expect.stringContaining("qlpress new java/ql/src"),
    });
  });

  test("asks for no note in a merge queue, where the label is unknown", async () => {
    const { workspace, sha } = pullRequest(QUERY);
    const queued = { eventName: "merge_group", event: { merge_group: { base_sha: sha } } };
    expect(await runAction(workspace, queued)).toMatchObject({ status: 0, log: expect.stringContaining("1 file") });
  });

  test("goes by the labels that the pull request has now, or by the event's if it may not ask", async () => {
    const { workspace, sha } = pullRequest(QUERY);
    const waived = { labels: [{ name: "no-change-note-required" }] };
    const rerun = async (then: object, server: object) =>
      runAction(workspace, {
        event: { pull_request: { number: 7, base: { sha }, ...then } },
        env: { GITHUB_API_URL: (await startGitHub(server)).url, GITHUB_REPOSITORY: "acme/packs" },
      });
    expect((await rerun({}, { pulls: [{ number: 7, ...waived }] })).status).toBe(0);
    expect((await rerun({ ...waived, draft: true }, { pulls: [{ number: 7, labels: [], draft: false }] })).status).toBe(
      1,
    );
    expect(await rerun(waived, {})).toMatchObject({ status: 0, log: expect.stringContaining("pull-requests: read") });
  });

  test("posts nothing, and succeeds, after a preview that uploaded nothing or an empty file", async () => {
    const { workspace, event } = pullRequest({ "qlpress.yml": "[" });
    const comment = () => runAction(workspace, { inputs: { command: "comment" }, eventName: "workflow_run" });
    const nothingPosted = { status: 0, log: expect.stringContaining("Nothing was posted") };
    expect(await comment()).toMatchObject(nothingPosted);
    expect((await runAction(workspace, { event, inputs: { command: "preview" } })).status).not.toBe(0);
    expect(await comment()).toMatchObject(nothingPosted);
  });

  test("previews with no artifact on GitHub Enterprise Server", async () => {
    const { workspace, sha } = pullRequest({
      ...QUERY,
      "java/ql/src/A.qhelp": "<qhelp><overview><p>A.</p></overview></qhelp>",
    });
    const github = await startGitHub();
    const preview = (post: string) =>
      runAction(workspace, {
        inputs: { command: "preview", post },
        event: { pull_request: { number: 7, base: { sha } } },
        env: {
          GITHUB_SERVER_URL: "https://git.example.com",
          GITHUB_API_URL: github.url,
          GITHUB_REPOSITORY: "acme/packs",
        },
      });
    expect(await preview("false")).toMatchObject({ status: 2, log: expect.stringContaining('"post: true"') });
    expect(await preview("true")).toMatchObject({ status: 0, steps: ["Find qlpress", "Run qlpress"] });
    expect(github.comments).toMatchObject([{ user: { login: BOT }, body: expect.stringContaining("Risky call") }]);
  });

  test("passes its inputs on as data", async () => {
    const { workspace, event } = pullRequest({ "java/ql/src/change-notes/2999-01-01-soon.md": note() });
    const run = (inputs: Record<string, string>) => runAction(workspace, { event, inputs });
    const strictLint = { command: "lint", strict: "true", "working-directory": "java" };
    expect(await run(strictLint)).toMatchObject({ status: 1, log: expect.stringMatching(/^::warning .*note-date/m) });
    const base = "a b $(echo c) *";
    expect(await run({ base })).toMatchObject({ status: 2, log: expect.stringContaining(`"${base}" is not a branch`) });
    expect(await run({ command: "release" })).toMatchObject({ status: 2, log: expect.stringContaining("must be") });
  });

  test("hands a fork's help preview, even a failed one, to a job that has no checkout", async () => {
    const { workspace, event } = pullRequest({ ...QUERY, "java/ql/src/A.qhelp": "<qhelp><p>Unclosed.</qhelp>" });
    expect((await runAction(workspace, { event, inputs: { command: "preview" } })).status).toBe(1);
    fs.rmSync(workspace.root, { recursive: true });
    fs.mkdirSync(workspace.root);

    const fork = { full_name: "guest/packs", owner: { login: "guest" } };
    const github = await startGitHub({ pulls: [{ number: 7, head: { label: "guest:help", sha: "abc", repo: fork } }] });
    const { status } = await runAction(workspace, {
      inputs: { command: "comment" },
      eventName: "workflow_run",
      event: {
        workflow_run: { id: 1, event: "pull_request", head_sha: "abc", head_branch: "help", head_repository: fork },
      },
      env: { GITHUB_API_URL: github.url, GITHUB_REPOSITORY: "acme/packs" },
    });
    expect([status, github.comments]).toMatchObject([0, [{ issue: 7, body: expect.stringContaining("A.qhelp") }]]);
  });
});

test("after init, commit and push, every workflow's command runs in a fresh clone with nothing installed", async () => {
  const workspace = scratch({ ...JAVA_PACKS, ".gitignore": "dist\n" });
  workspace.commit();
  await workspace.run("init");
  const sha = workspace.commit();
  workspace.write({ ...QUERY, "java/ql/src/A.qhelp": "<qhelp><overview><p>A.</p></overview></qhelp>" }).commit();
  const cwd = workspace.path("../clone");
  workspace.git("clone", "--quiet", ".", cwd);
  const github = await startGitHub({ pulls: [{ number: 7, labels: [] }] });

  const runWorkflow = (name: string, inputs = {}) => {
    const { jobs } = parse(workspace.read(`.github/workflows/qlpress-${name}.yml`));
    const step = jobs[name].steps.at(-1);
    return runAction(workspace, {
      cwd,
      action: path.join(cwd, step.uses),
      inputs: { ...step.with, ...inputs },
      event: { pull_request: { number: 7, base: { sha } } },
      env: { GITHUB_API_URL: github.url, GITHUB_REPOSITORY: "acme/packs" },
    });
  };
  const runs = [
    await runWorkflow("check"),
    await runWorkflow("check", { command: "lint" }),
    await runWorkflow("preview"),
    await runWorkflow("comment"),
  ];
  expect(runs).toMatchObject([
    { status: 1, log: expect.stringContaining("note-required") },
    ...Array(3).fill({ status: 0 }),
  ]);
  expect(runs.flatMap(({ steps }) => steps).filter((name) => /install|cache/i.test(name))).toEqual([]);
  expect(github.comments).toMatchObject([{ body: expect.stringContaining("Risky call") }]);
});

test("the pre-commit hook's command lints the files that it is given, and no others", async () => {
  const [hook] = parse(fs.readFileSync(path.join(PROJECT, ".pre-commit-hooks.yaml"), "utf8"));
  const [program, ...args] = [...hook.entry.split(" "), ...hook.args];
  expect(path.join(PROJECT, JSON.parse(fs.readFileSync(path.join(PROJECT, "package.json"), "utf8")).bin[program])).toBe(
    BUILT_CLI,
  );

  const [staged, other] = ["a", "b"].map((id) => `java/ql/src/change-notes/2025-01-01-${id}.md`);
  const workspace = scratch({ ...JAVA_PACKS, [staged]: note("bug", "* A.\n"), [other]: note("bug"), "-odd.png": "\0" });
  const { status, stdout } = await workspace.run(...args, staged, "-odd.png");
  expect([status, stdout.match(/^\S+\.md/gm)]).toEqual([1, [staged]]);
});
