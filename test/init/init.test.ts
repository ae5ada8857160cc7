import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { LOCAL_ACTION } from "../../src/init/action-location.js";
import { githubErrors } from "../support/github-schemas.js";
import { JAVA_PACKS, manifest, note } from "../support/packs.js";
import { PROJECT, scratch } from "../support/scratch.js";

const REMOTE_ACTION = "acme/tools@v1";
const COPY = ".github/actions/qlpress";
const workflowPath = (name: string) => `.github/workflows/qlpress-${name}.yml`;

async function filesAdded(files: Record<string, string>, ...args: string[]) {
  const workspace = scratch(files);
  expect(await workspace.run("init", "--action", REMOTE_ACTION, ...args)).toMatchObject({ status: 0, stderr: "" });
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

  test("no notes folder where notes are disabled, and only the shared one where there is one", async () => {
    const added = async (config) => (await filesAdded({ ...JAVA_PACKS, "qlpress.yml": config })).slice(3);
    expect(await added("disable: [notes]\n")).toEqual([]);
    expect(await added("notes: { folder: notes }\n")).toEqual(["notes/.gitkeep"]);
  });

  test("workflows that need no artifact, for GitHub Enterprise Server", async () => {
    const workspace = scratch(JAVA_PACKS);
    expect((await workspace.run("init", "--enterprise-server", "--pages")).status).toBe(2);
    await workspace.run("init", "--enterprise-server", "--action", REMOTE_ACTION);
    expect(fs.readdirSync(workspace.path(".github/workflows"))).toEqual(["qlpress-check.yml", "qlpress-preview.yml"]);
    expect(await githubErrors(workspace.path(workflowPath("preview")))).toEqual([]);
    expect(parse(workspace.read(workflowPath("preview")))).toMatchObject({
      permissions: { "pull-requests": "write" },
      jobs: { preview: { "runs-on": "self-hosted", steps: [{}, { with: { post: true } }] } },
    });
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
    expect(stdout).toMatch(/^(keep .*\n)+\nThere is nothing to add.\n$/);
    expect(workspace.tree()).toEqual(first);
  });

  test("a config that sets nothing, and is valid with every setting turned on", async () => {
    const workspace = scratch();
    expect((await workspace.run("init")).stdout).toContain("There is no pack yet");
    expect((await workspace.open()).config).toEqual({});
    workspace.write({ "qlpress.yml": workspace.read("qlpress.yml").replace(/^# /gm, "") });
    expect((await workspace.open()).config).toMatchObject({ rules: { "note-scope": "off" }, preOne: "literal" });
  });

  test("the settings for the layout that it sees, and says what it saw", async () => {
    const workspace = scratch({ ...JAVA_PACKS, "change_notes/2025-01-01-crash.md": "- Fixed a crash.\n" });
    const { stdout } = await workspace.run("init", "--action", REMOTE_ACTION);
    expect(stdout).toMatch(/what init saw:(\n {2}.*)*change_notes/);
    expect(stdout).not.toContain(".gitkeep");
    expect((await workspace.open()).config.notes?.folder).toBe("change_notes");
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
  await workspace.run("init", "--pages", "--release", "--action", action);
  const files = ["check", "preview", "comment", "pages", "release"].map((name) => workspace.path(workflowPath(name)));
  for (const file of files) expect(await githubErrors(file)).toEqual([]);
  const [check, preview, comment, pages, release] = files.map((file) => parse(fs.readFileSync(file, "utf8")));

  expect(check.on.pull_request.types).toEqual(
    expect.arrayContaining(["edited", "labeled", "unlabeled", "ready_for_review"]),
  );
  for (const { concurrency } of [check, preview.jobs.preview]) expect(concurrency["cancel-in-progress"]).toBe(true);
  for (const { permissions, jobs } of [check, preview]) {
    expect(Object.values(permissions)).not.toContain("write");
    expect(Object.values(jobs)[0].steps[0].with).toEqual({ "fetch-depth": 0, "persist-credentials": false });
  }
  expect(comment.on).toEqual({ workflow_run: { workflows: [preview.name], types: ["completed"] } });
  const checkoutOfDefaultBranch =
    action === LOCAL_ACTION ? [{ "sparse-checkout": COPY, "persist-credentials": false }] : [];
  expect(comment.jobs.comment.steps.map((step) => step.with)).toEqual([
    ...checkoutOfDefaultBranch,
    { command: "comment" },
  ]);
  expect(Object.values(pages.jobs.build.permissions)).not.toContain("write");

  const declared = Object.keys(parse(fs.readFileSync(path.join(PROJECT, "action.yml"), "utf8")).inputs);
  const steps = [check, preview, comment, pages, release].flatMap(({ jobs }) =>
    Object.values(jobs).flatMap((job) => job.steps),
  );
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

  test("is the one that earlier workflows use", async () => {
    const workspace = scratch(JAVA_PACKS);
    await workspace.run("init", "--action", REMOTE_ACTION);
    await workspace.run("init", "--pages");
    expect(workspace.read(workflowPath("pages"))).toContain(`uses: ${REMOTE_ACTION}`);
    expect(fs.existsSync(workspace.path(COPY))).toBe(false);
    expect((await workspace.run("init", "--action", "acme/tools@v2")).stdout).toContain(`kept uses ${REMOTE_ACTION}`);
  });
});

describe("the copy of the action", () => {
  const BUNDLE = `${COPY}/dist/action/qlpress.cjs`;
  const copyOf = (version: string) => ({
    [`${COPY}/package.json`]: JSON.stringify({ name: "qlpress-action", version }),
    [BUNDLE]: "other",
  });

  test("is committed whole, whatever the repository ignores, and is not one of the workspace's files", async () => {
    const workspace = scratch({ ...JAVA_PACKS, ".gitignore": "dist/\n*.js\n*.txt\n" });
    await workspace.run("init");
    workspace.commit();
    const copied = Object.keys(workspace.tree()).filter((file) => file.startsWith(COPY));
    expect(workspace.git("ls-files", COPY).split("\n")).toEqual(copied.sort());
    expect(copied.length).toBeLessThan(15);
    expect(workspace.read(`${COPY}/dist/action/LICENSES.txt`)).toMatch(/^commander \d[^]*^yaml \d/m);
    expect((await workspace.open()).list().filter((file) => file.startsWith(COPY))).toEqual([]);
  });

  test("is updated, but not to an older version", async () => {
    const [older, newer] = [scratch(copyOf("0.0.0-0")), scratch(copyOf("999.0.0"))];
    await older.run("init");
    expect(older.read(BUNDLE) === fs.readFileSync(path.join(PROJECT, "dist/action/qlpress.cjs"), "utf8")).toBe(true);
    expect((await newer.run("init")).stdout).toContain("newer than this one");
    expect(newer.read(BUNDLE)).toBe("other");
  });

  test("overwrites nothing of the user's", async () => {
    const files = { [`${COPY}/action.yml`]: "mine", "tools/package.json": "{}" };
    const workspace = scratch(files);
    expect(await workspace.run("init", "--action", "./tools")).toMatchObject({ status: 2 });
    expect(workspace.tree()).toEqual(files);
    expect((await workspace.run("init")).stdout).toContain("init did not copy");
    expect(fs.readdirSync(workspace.path(COPY))).toEqual(["action.yml"]);
  });
});
