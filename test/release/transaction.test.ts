import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { applyRelease, planRelease } from "../../src/index.js";
import { JOURNAL_FILE } from "../../src/release/journal.js";
import { lockWorkspace } from "../../src/release/lock.js";
import { BUILT_CLI, Scratch, scratch } from "../support/scratch.js";
import { TWO_PACKS } from "./support.js";

// Packs are named, since only then would a second release show as a second bump.
const RELEASE = ["release", "--all"];
let undisturbed: Record<string, string>;

beforeAll(async () => {
  const workspace = new Scratch(TWO_PACKS);
  await workspace.run(...RELEASE);
  undisturbed = workspace.tree();
  workspace.remove();
});

/** Runs a release on a disk that is full from its `step`-th change on. */
async function releaseOnFullDisk(workspace: Scratch, step: number) {
  let steps = 0;
  const spies = (["writeFileSync", "renameSync", "unlinkSync", "mkdirSync"] as const).map((name) => {
    const original = fs[name];
    return vi.spyOn(fs, name).mockImplementation((...args) => {
      if (++steps >= step) throw Object.assign(new Error("full"), { code: "ENOSPC", path: args[0] });
      return original(...args);
    });
  });
  try {
    return await workspace.run(...RELEASE);
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

async function interrupted() {
  const workspace = scratch(TWO_PACKS);
  await releaseOnFullDisk(workspace, 10);
  expect(workspace.read("app/qlpack.yml")).toBe(undisturbed["app/qlpack.yml"]);
  expect(workspace.read("lib/CHANGELOG.md")).toBe(TWO_PACKS["lib/CHANGELOG.md"]);
  return workspace;
}

test("wherever the disk fills up, the run says so and the next one gives the undisturbed result", async () => {
  for (let step = 1; ; step++) {
    const workspace = scratch(TWO_PACKS);
    const { status, stderr } = await releaseOnFullDisk(workspace, step);
    if (status === 0) return expect([step > 20, workspace.tree()]).toEqual([true, undisturbed]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("the disk is full")]);
    expect(await workspace.run(...RELEASE)).toMatchObject({ status: 0 });
    expect(workspace.tree(), `step ${step}`).toEqual(undisturbed);
  }
});

test("a process that is killed midway does not block the next", async () => {
  const workspace = scratch(TWO_PACKS).write({
    "../kill.cjs": `const fs = require("fs"), rename = fs.renameSync; let renames = 0;
      fs.renameSync = (...args) => (++renames === 4 ? process.kill(process.pid, "SIGKILL") : rename(...args));`,
  });
  workspace.env = { NODE_OPTIONS: `--require ${JSON.stringify(workspace.path("../kill.cjs"))}` };
  expect(workspace.spawn(...RELEASE).signal).toBe("SIGKILL");
  expect((await workspace.run(...RELEASE)).stdout).toContain("Finished the interrupted release of 2 packs.");
  expect(workspace.tree()).toEqual(undisturbed);
});

test("each changed file and folder is on the disk before the journal goes", async () => {
  const workspace = scratch(TWO_PACKS);
  const flushed = new Set();
  const fsync = fs.fsync;
  const spy = vi.spyOn(fs, "fsync").mockImplementation((descriptor, done) => {
    if (fs.existsSync(workspace.path(JOURNAL_FILE))) flushed.add(fs.fstatSync(descriptor).ino);
    fsync(descriptor, done);
  });
  onTestFinished(() => spy.mockRestore());
  await workspace.run("release", "lib");

  const files = ["qlpack.yml", "codeql-pack.release.yml", "CHANGELOG.md", "change-notes/released/2.0.0.md"];
  const changed = [...files, ".", "change-notes", "change-notes/released"];
  expect(changed.filter((each) => !flushed.has(fs.statSync(workspace.path(`lib/${each}`)).ino))).toEqual([]);
});

describe("after an interruption", () => {
  test("--dry-run shows that release, and post-release waits for it", async () => {
    const workspace = await interrupted();
    expect((await workspace.run("release", "--dry-run")).stdout).toContain("would finish an interrupted release");
    expect(await workspace.run("post-release")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("finish it first"),
    });
  });

  test.each(["lib/CHANGELOG.md", "app/qlpack.yml", "lib/change-notes/2025-03-04-removal.md"])(
    "an edit to %s is not lost",
    async (file) => {
      const workspace = await interrupted();
      const before = workspace.read(file);
      workspace.write({ [file]: `${before}# Mine.\n` });
      expect(await workspace.run("release")).toMatchObject({ status: 1, stderr: expect.stringContaining(file) });
      expect(workspace.read(file)).toBe(`${before}# Mine.\n`);
      await workspace.write({ [file]: before }).run("release");
      expect(workspace.tree()).toEqual(undisturbed);
    },
  );

  test("a file that a power cut left empty is written again", async () => {
    const workspace = (await interrupted()).write({ "app/qlpack.yml": "" });
    await workspace.run("release");
    expect(workspace.tree()).toEqual(undisturbed);
  });
});

describe("journals", () => {
  const journal = (actions, format = 1) => JSON.stringify({ format, command: "release", packs: [], actions });
  const writing = (file: string) => journal([{ path: file, before: null, content: "eA==" }]);

  test("one of format 1, as it was first released, still opens", async () => {
    const stored = fs.readFileSync(path.join(import.meta.dirname, "fixtures/journal-format-1.json"));
    const workspace = scratch({ ...TWO_PACKS, [JOURNAL_FILE]: stored });
    expect((await workspace.run("release")).stdout).toContain("acme/lib  1.4.1-dev → 2.0.0");
    expect(workspace.tree()).toEqual(undisturbed);
  });

  test.each([
    [writing("../CHANGELOG.md"), "no release of this workspace would touch"],
    [writing("/tmp/CHANGELOG.md"), "no release of this workspace would touch"],
    [writing("lib/evil.sh"), "no release of this workspace would touch"],
    [writing(".git/CHANGELOG.md"), "outside the workspace"],
    [writing("out/CHANGELOG.md"), "outside the workspace"],
    [journal([{ path: "lib/qlpack.yml", before: null, content: null }]), "would touch"],
    [journal([{ path: 1 }]), "not a journal"],
    [journal([], 3), "from a later qlpress"],
    ["{", "not valid JSON"],
  ])("%s is refused", async (text, why) => {
    const files = { ...TWO_PACKS, [JOURNAL_FILE]: text };
    const workspace = scratch({ ...files, "../elsewhere/.keep": "" });
    fs.symlinkSync("../elsewhere", workspace.path("out"));
    expect(await workspace.run("release")).toMatchObject({ status: 1, stderr: expect.stringContaining(why) });
    expect(fs.readdirSync(workspace.outside, { recursive: true })).not.toContainEqual(
      expect.stringMatching(/^(elsewhere.)?CHANGELOG/),
    );
    fs.unlinkSync(workspace.path("out"));
    expect(workspace.tree()).toEqual(files);
  });
});

describe("one at a time", () => {
  test("a running release keeps another process out", async () => {
    const workspace = scratch(TWO_PACKS);
    const unlock = await lockWorkspace(workspace.root);
    const refused = workspace.spawn(...RELEASE);
    unlock();
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining(`as process ${process.pid}`) });
    expect(workspace.tree()).toEqual(TWO_PACKS);
  });

  test("of two that start together, one runs", async () => {
    const workspace = scratch(TWO_PACKS);
    const runs = await Promise.all([workspace.run(...RELEASE), workspace.run(...RELEASE)]);
    expect([runs.map(({ status }) => status).sort(), workspace.tree()]).toEqual([[0, 1], undisturbed]);
  });

  test.runIf(process.platform === "linux")("a lock is dead if its process id was given to another", async () => {
    const other = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
    onTestFinished(() => void other.kill());
    const workspace = scratch({ ...TWO_PACKS, [`.qlpress-lock-1-${other.pid}-1`]: "" });
    await workspace.run(...RELEASE);
    expect(workspace.tree()).toEqual(undisturbed);
  });

  test("a plan is not applied twice", async () => {
    const workspace = scratch(TWO_PACKS);
    const plan = await planRelease({ cwd: workspace.root, all: true });
    await applyRelease(plan);
    await expect(applyRelease(plan)).rejects.toThrow("edited after the release was planned");
    expect(workspace.tree()).toEqual(undisturbed);
  });
});

test.skipIf(process.platform === "win32")("with one read-only changelog, nothing is changed", async () => {
  const workspace = scratch(TWO_PACKS);
  const cli = path.join(workspace.outside, "dist/cli");
  fs.cpSync(path.dirname(BUILT_CLI), cli, { recursive: true });
  workspace.write({ "../package.json": '{ "type": "module", "version": "0.0.0" }' });
  for (const file of ["..", ".", ...fs.readdirSync(workspace.root, { recursive: true })])
    fs.chmodSync(workspace.path(file), 0o777);
  fs.chmodSync(workspace.path("lib/CHANGELOG.md"), 0o444);

  // Permissions mean nothing to root, so the command runs as nobody, from a copy that nobody can read.
  const user = process.getuid() === 0 ? { uid: 65534, gid: 65534 } : {};
  const child = spawn(process.execPath, [path.join(cli, "qlpress.js"), "release"], { cwd: workspace.root, ...user });
  const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([status, stderr.join("")]).toEqual([
    2,
    expect.stringMatching(/CHANGELOG.md: permission denied.*Nothing was changed/s),
  ]);
  expect(workspace.tree()).toEqual(TWO_PACKS);
});
