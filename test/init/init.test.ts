import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { actionLocation, howToProvide, LOCAL_ACTION } from "../../src/init/action-location.js";
import { githubErrors } from "../support/github-schemas.js";
import { JAVA_PACKS, manifest, note } from "../support/packs.js";
import { PROJECT, scratch } from "../support/scratch.js";

const REMOTE_ACTION = "acme/tools@v1";
const workflowPath = (name: string) => `.github/workflows/qlpress-${name}.yml`;

async function filesAdded(files: Record<string, string>, ...args: string[]) {
  const workspace = scratch(files);
  expect(await workspace.run("init", ...args)).toMatchObject({ status: 0, stderr: "" });
  expect(workspace.tree()).toMatchObject(files);
  return Object.keys(workspace.tree())
    .filter((file) => !(file in files))
    .sort();
}

describe("init adds", () => {
  test("workflows, a config, and a notes folder for each released pack that has none", async () => {
    const files = {
      ...JAVA_PACKS,
      "java/ql/lib/change-notes/2025-01-01-crash.md": note(),
      "java/ql/test/qlpack.yml": manifest("acme/java-tests", { tests: "." }),
      "java/ql/examples/qlpack.yml": manifest("acme/java-examples", { version: undefined }),
    };
    expect(await filesAdded(files)).toEqual([
      ...["check", "comment", "preview"].map(workflowPath),
      "java/ql/src/change-notes/.gitkeep",
      "qlpress.yml",
    ]);
  });

  test("no help previews to an npm package, unless asked", async () => {
    const files = { "package.json": '{"name": "tool", "version": "1.0.0"}' };
    expect(await filesAdded(files)).toEqual([workflowPath("check"), "change-notes/.gitkeep", "qlpress.yml"]);
    expect(await filesAdded(files, "--previews")).toContain(workflowPath("preview"));
    expect(await filesAdded(JAVA_PACKS, "--no-previews")).not.toContain(workflowPath("preview"));
  });

  test("nothing over or beside a file of the user's, and nothing in a dry run", async () => {
    const own = { "qlpress.yaml": "", [workflowPath("check")]: "mine", ".github/workflows/qlpress-pages.yaml": "mine" };
    expect(await filesAdded(own, "--pages", "--no-previews")).toEqual([]);
    expect(await filesAdded(JAVA_PACKS, "--dry-run")).toEqual([]);
  });

  test("what passes the check, and nothing the second time", async () => {
    const workspace = scratch(JAVA_PACKS);
    const base = workspace.commit();
    await workspace.run("init", "--action", LOCAL_ACTION);
    const first = workspace.tree();
    expect(await workspace.findings("check", "--base", base)).toEqual([]);
    const { stdout } = await workspace.run("init", "--action", LOCAL_ACTION);
    expect(stdout).toMatch(/^(keep .*\n)+\nOne step is left[^]*There is nothing to add.\n$/);
    expect(workspace.tree()).toEqual(first);
  });

  test("a config that sets nothing, and is valid with every setting turned on", async () => {
    const workspace = scratch();
    expect((await workspace.run("init")).stdout).toContain("There is no pack yet");
    expect((await workspace.open()).config).toEqual({});
    workspace.write({ "qlpress.yml": workspace.read("qlpress.yml").replace(/^# /gm, "") });
    expect((await workspace.open()).config).toMatchObject({ rules: { "note-scope": "off" }, preOne: "literal" });
  });

  test("workflows at the repository's root for a workspace below it", async () => {
    const repository = scratch({ "my: packs/codeql-workspace.yml": "" });
    repository.commit();
    repository.git("branch", "--move", "master");
    await repository.run("init", "-C", "my: packs", "--pages");
    expect(parse(repository.read(workflowPath("check"))).jobs.check.steps[1].with["working-directory"]).toBe(
      "my: packs",
    );
    expect(parse(repository.read(workflowPath("pages"))).on.push.branches).toEqual(["master"]);
    expect(repository.tree()).toHaveProperty(["my: packs/qlpress.yml"]);
  });

  test("nothing through a link that leaves the repository", async () => {
    const workspace = scratch(JAVA_PACKS);
    fs.symlinkSync(workspace.outside, workspace.path(".github"));
    const { status, stderr } = await workspace.run("init");
    expect([status, stderr]).toEqual([1, expect.stringContaining("leads outside the workspace")]);
    expect(fs.readdirSync(workspace.outside)).toEqual(["workspace"]);
  });
});

test.each([REMOTE_ACTION, LOCAL_ACTION])("the workflows that use %s are valid and safe for forks", async (action) => {
  const workspace = scratch(JAVA_PACKS);
  await workspace.run("init", "--pages", "--action", action);
  const files = ["check", "preview", "comment", "pages"].map((name) => workspace.path(workflowPath(name)));
  for (const file of files) expect(await githubErrors(file)).toEqual([]);
  const [check, preview, comment, pages] = files.map((file) => parse(fs.readFileSync(file, "utf8")));

  expect(check.on.pull_request.types).toEqual(expect.arrayContaining(["labeled", "unlabeled", "ready_for_review"]));
  for (const { permissions, jobs } of [check, preview]) {
    expect(permissions).toEqual({ contents: "read" });
    expect(Object.values(jobs)[0].steps[0].with).toEqual({ "fetch-depth": 0, "persist-credentials": false });
  }
  expect(comment.on).toEqual({ workflow_run: { workflows: [preview.name], types: ["completed"] } });
  const checkoutOfDefaultBranch = action === LOCAL_ACTION ? [{ "persist-credentials": false }] : [];
  expect(comment.jobs.comment.steps.map((step) => step.with)).toEqual([
    ...checkoutOfDefaultBranch,
    { command: "comment" },
  ]);
  expect(Object.values(pages.jobs.build.permissions)).not.toContain("write");

  const declared = Object.keys(parse(fs.readFileSync(path.join(PROJECT, "action.yml"), "utf8")).inputs);
  const steps = [check, preview, comment, pages].flatMap(({ jobs }) => Object.values(jobs).flatMap((job) => job.steps));
  const passed = steps.filter((step) => step.uses === action).flatMap((step) => Object.keys(step.with));
  expect(declared).toEqual(expect.arrayContaining(passed));
});

describe("the action's address", () => {
  test.each(["qlpress", "acme/tools", "acme/tools@v1\nrun: x", "./../x", "${{ x }}/y@z"])(
    "is not %j",
    async (action) => {
      const workspace = scratch();
      const { status, stderr } = await workspace.run("init", "--action", action);
      expect([status, stderr, workspace.tree()]).toEqual([2, expect.stringContaining("OWNER/REPOSITORY@REF"), {}]);
    },
  );

  test("is the commit that qlpress was cloned at, if GitHub has it", () => {
    const clone = scratch({ "node_modules/qlpress/package.json": "{}" });
    const commit = clone.commit();
    clone.git("config", "remote.origin.url", "git@github.com:acme/tools.git");
    expect(actionLocation(undefined, clone.root)).toBe(LOCAL_ACTION);
    clone.git("update-ref", "refs/remotes/origin/main", commit);
    expect(actionLocation(undefined, clone.root)).toBe(`acme/tools@${commit}`);
    expect(actionLocation(undefined, clone.path("node_modules/qlpress"))).toBe(LOCAL_ACTION);
    clone.git("config", "remote.origin.url", "https://git.example.com/acme/tools");
    expect(actionLocation(undefined, clone.root)).toBe(LOCAL_ACTION);
  });

  test("comes with a command that puts a local action in place", () => {
    const sources = [".gitignore", "action.yml", "package.json", "package-lock.json", "scripts/build.js", "src/a.ts"];
    const clone = scratch(Object.fromEntries([...sources, "docs/index.md"].map((file) => [file, ""])));
    const repository = scratch();
    expect(howToProvide(LOCAL_ACTION, repository.root, clone.root)).toContain("git -C PATH_TO_YOUR_CLONE");
    clone.commit();
    execSync(/^ {2}git .*/m.exec(howToProvide(LOCAL_ACTION, repository.root, clone.root)!)![0]);
    expect(Object.keys(repository.tree()).sort()).toEqual(sources.map((file) => path.join(LOCAL_ACTION, file)).sort());
    expect(howToProvide(LOCAL_ACTION, repository.root, clone.root)).toBeUndefined();
    expect(howToProvide(REMOTE_ACTION, repository.root, clone.root)).toBeUndefined();
  });
});
