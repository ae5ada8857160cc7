import childProcess from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { applyRelease, planRelease } from "../../src/index.js";
import { JOURNAL_FILE } from "../../src/release/journal.js";
import { scratch, type Scratch } from "../support/scratch.js";
import { config, FEATURE, packsAt } from "./support.js";

const SETTINGS = { lockstep: true, changelog: "CHANGELOG.md", versionFiles: [{ files: "README.md" }] };
const FILES = { ...packsAt("1.4.5"), ...FEATURE, ...config(SETTINGS), "README.md": "Use 1.4.5.\n" };
// With --bump, a second release would show as a second version.
const RELEASE = ["release", "--bump", "minor", "--commit", "--tag"];

function repository(files: object = {}) {
  const workspace = scratch({ ...FILES, ...files });
  workspace.commit("Start");
  return workspace;
}

const stateOf = (workspace: Scratch) => ({
  files: workspace.tree(),
  log: workspace.git("log", "--format=%s (%D)"),
  status: workspace.git("status", "--porcelain"),
});

const RELEASED = {
  files: {
    ...packsAt("1.5.0"),
    ...config(SETTINGS),
    "README.md": "Use 1.5.0.\n",
    "CHANGELOG.md": "## 1.5.0\n\n### New Features\n\n* Added `Call`.\n",
  },
  log: "Release 1.5.0 (HEAD -> main, tag: v1.5.0)\nStart ()",
  status: "",
};

test("the commit has the release's files and no others", async () => {
  const workspace = repository({ "staged.txt": "", "edited.txt": "" });
  workspace
    .write({ "staged.txt": "a", "edited.txt": "b", "new.txt": "c", "README.md": "Mine, 1.4.5.\n" })
    .git("add", "staged.txt");
  const { stdout, stderr } = await workspace.run(...RELEASE);
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("tag    v1.5.0"),
    expect.stringContaining("uncommitted edits to README.md"),
  ]);
  expect(stateOf(workspace)).toMatchObject({ log: RELEASED.log, status: "M edited.txt\nM  staged.txt\n?? new.txt" });
});

test.each([
  [{}, "acme/lib@1.5.0\nacme/queries@1.4.6"],
  [{ tag: "packs/{name}/v{version}" }, "packs/acme/lib/v1.5.0\npacks/acme/queries/v1.4.6"],
  [{ lockstep: true, tag: "release-{version}" }, "release-1.5.0"],
  [{ lockstep: true, tag: "{name}@{version}" }, "acme/lib@1.5.0\nacme/queries@1.5.0"],
  [{ lockstep: ["lib"] }, "acme/queries@1.4.6\nv1.5.0"],
])("with %j the tags are %j", async (settings, tags) => {
  const workspace = repository(config(settings));
  await workspace.run("release", "--commit", "--tag");
  expect([workspace.git("tag", "--points-at", "HEAD"), workspace.git("status", "--porcelain")]).toEqual([tags, ""]);
});

test("a workspace in a subfolder with one pack is committed and tagged, and so is the step after it", async () => {
  const workspace = scratch({ "ws/qlpress.yml": "", "ws/[a]/qlpack.yml": packsAt("1.4.5")["lib/qlpack.yml"] });
  workspace.commit("Start");
  await workspace.run("-C", "ws", ...RELEASE);
  await workspace.run("-C", "ws", "post-release", "--commit");
  expect(stateOf(workspace)).toMatchObject({
    log: "Start work on acme/lib 1.5.1-dev (HEAD -> main)\nRelease acme/lib 1.5.0 (tag: v1.5.0)\nStart ()",
    status: "",
  });
});

test("--dry-run and the JSON plan show the commit and the tag", async () => {
  const workspace = repository();
  const before = stateOf(workspace);
  expect((await workspace.run(...RELEASE, "--dry-run")).stdout).toContain("commit Release 1.5.0\ntag    v1.5.0\n");
  const { git } = JSON.parse((await workspace.run(...RELEASE, "--dry-run", "--format", "json")).stdout);
  expect(git).toEqual({ message: "Release 1.5.0", tags: ["v1.5.0"], files: expect.arrayContaining(["README.md"]) });
  expect(stateOf(workspace)).toEqual(before);
});

describe("before any write, it refuses", () => {
  async function expectRefused(workspace: Scratch, why: string) {
    const before = workspace.tree();
    expect(await workspace.run(...RELEASE)).toMatchObject({ status: 1, stderr: expect.stringContaining(why) });
    expect(workspace.tree()).toEqual(before);
  }

  test("a tag that exists, also if it came after the plan", async () => {
    const workspace = repository();
    const plan = await planRelease({ cwd: workspace.root, commit: true, tag: true });
    workspace.git("tag", "v1.5.0");
    await expect(applyRelease(plan)).rejects.toThrow("exists already");
    await expectRefused(workspace, '"v1.5.0" exists');
  });

  test("a git with no identity", async () => {
    const workspace = repository();
    vi.stubEnv("GIT_COMMITTER_NAME", "");
    await expectRefused(workspace, "user.name").finally(() => vi.unstubAllEnvs());
  });

  test("a name that git does not accept", () =>
    expectRefused(repository(config({ lockstep: true, tag: "v {version}" })), "release.tag"));
  test("one tag for several versions", () => expectRefused(repository(config({ tag: "v{version}" })), "{name}"));
  test("a folder with no repository", () => expectRefused(scratch(FILES), "git init"));
});

describe("an interrupted release is finished by the next", () => {
  /** Makes the `step`-th change to a file or to git fail. After a kill, nothing more is done, not even cleaning up. */
  async function interrupt(workspace: Scratch, step: number, how: "failure" | "kill") {
    let steps = 0;
    const failAt = (owner, name: string, counts = (_args) => true) => {
      const original = owner[name];
      return vi.spyOn(owner, name).mockImplementation((...args) => {
        const fails = counts(args) && (++steps === step || (how === "kill" && steps > step));
        if (fails) throw Object.assign(new Error("full"), { code: "ENOSPC" });
        return original(...args);
      });
    };
    const spies = [
      ...["writeFileSync", "renameSync", "unlinkSync", "mkdirSync"].map((name) => failAt(fs, name)),
      failAt(childProcess, "spawnSync", ([, args]) =>
        args.some((arg) => ["update-index", "commit", "tag"].includes(arg)),
      ),
    ];
    syncBuiltinESMExports();
    const { status } = await workspace.run(...RELEASE);
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
    return { status, wasHit: steps >= step };
  }

  test.each(["failure", "kill"] as const)("after a %s at any step", { timeout: 120_000 }, async (how) => {
    const start = repository();
    for (let step = 1; ; step++) {
      const workspace = scratch();
      fs.cpSync(start.root, workspace.root, { recursive: true });
      const { status, wasHit } = await interrupt(workspace, step, how);
      if (!wasHit) return expect([step > 20, stateOf(workspace)]).toEqual([true, RELEASED]);
      expect(status, `step ${step}`).toBe(2);
      expect(await workspace.run(...RELEASE), `step ${step}`).toMatchObject({ status: 0 });
      expect(stateOf(workspace), `step ${step}`).toEqual(RELEASED);
    }
  });

  function withHook(name: string, script: string) {
    const workspace = repository();
    workspace.write({ [`.git/hooks/${name}`]: `#!/bin/sh\nrm "$0"\n${script}\n` });
    fs.chmodSync(workspace.path(`.git/hooks/${name}`), 0o755);
    return workspace;
  }

  test("after a hook reformats a file and rejects the commit", async () => {
    const workspace = withHook("pre-commit", "echo More. >> README.md; echo Reformatted; exit 1");
    expect(await workspace.run(...RELEASE)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Reformatted"),
    });
    await workspace.run("release");
    expect(stateOf(workspace)).toEqual({
      ...RELEASED,
      files: { ...RELEASED.files, "README.md": "Use 1.5.0.\nMore.\n" },
    });
  });

  test.skipIf(process.platform === "win32")(
    "after a real kill between commit and tag, and another commit",
    async () => {
      const workspace = withHook("post-commit", 'kill -9 "$(cat ../pid)"');
      workspace.write({ "../pid.cjs": 'require("fs").writeFileSync(__dirname + "/pid", String(process.pid));' });
      workspace.env = { NODE_OPTIONS: `--require ${JSON.stringify(workspace.path("../pid.cjs"))}` };
      expect(workspace.spawn(...RELEASE).signal).toBe("SIGKILL");
      workspace.git("commit", "--allow-empty", "--message", "Later");
      await workspace.run("release");
      expect(stateOf(workspace)).toEqual({
        ...RELEASED,
        log: "Later (HEAD -> main)\nRelease 1.5.0 (tag: v1.5.0)\nStart ()",
      });
    },
  );

  test("from a journal of format 2, as it was first released", async () => {
    const stored = fs.readFileSync(path.join(import.meta.dirname, "fixtures/journal-format-2.json"));
    const workspace = repository().write({ [JOURNAL_FILE]: stored });
    await workspace.run("release");
    expect(stateOf(workspace)).toEqual(RELEASED);
  });

  test("but not from a journal that would commit another file", async () => {
    const git = { message: "x", files: [".env"], tags: [] };
    const journal = JSON.stringify({ format: 2, command: "release", packs: [], actions: [], git });
    const workspace = repository().write({ ".env": "A=1", [JOURNAL_FILE]: journal });
    expect(await workspace.run("release")).toMatchObject({ status: 1, stderr: expect.stringContaining(".env") });
  });
});
