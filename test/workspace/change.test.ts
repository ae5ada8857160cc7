import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/text/limits.js";
import type { BaseOptions } from "../../src/workspace/base.js";
import { readChange } from "../../src/workspace/change.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { scratch } from "../support/scratch.js";

function branch(files: Record<string, string | Uint8Array> = { "a.txt": "a\n", "b.txt": "b\n" }) {
  const repository = scratch(files);
  const base = repository.commit();
  repository.git("switch", "--quiet", "--create", "topic");
  return { repository, base };
}

const changeIn = async (folder: string, options: BaseOptions = { base: "main" }) =>
  readChange(await openWorkspace(folder), options);

/** A branch that adds `topic.txt`, while main has gone on to add `main.txt`. */
function diverged() {
  const { repository, base } = branch();
  repository.git("switch", "--quiet", "main");
  const tip = repository.write({ "main.txt": "main\n" }).commit();
  repository.git("switch", "--quiet", "topic");
  const head = repository.write({ "topic.txt": "topic\n" }).commit();
  return { repository, base, tip, head };
}

describe("the changed files", () => {
  test("are the committed, staged, unstaged and untracked ones, but not the ignored", async () => {
    const { repository, base } = branch({ "edited.txt": "old\n", "gone.txt": "", ".gitignore": "*.log\n" });
    repository.write({ "committed.txt": "1" }).commit();
    repository.write({ "staged.txt": "2" }).git("add", ".");
    repository.write({ "edited.txt": "new\n", "new/untracked.txt": "3", "build.log": "4" });
    fs.rmSync(repository.path("gone.txt"));
    expect(await changeIn(repository.root)).toMatchObject({
      base,
      baseName: "main",
      changed: ["committed.txt", "edited.txt", "new/untracked.txt", "staged.txt"],
      added: ["committed.txt", "new/untracked.txt", "staged.txt"],
      deleted: ["gone.txt"],
    });
  });

  test("have both names of a renamed file, whatever the repository's settings", async () => {
    const { repository } = branch();
    fs.appendFileSync(repository.path(".git/config"), "[diff]\nrenames = copies\n[color]\nui = always\n");
    repository.git("mv", "a.txt", "c.txt");
    repository.commit();
    expect(await changeIn(repository.root)).toMatchObject({ changed: ["c.txt"], deleted: ["a.txt"] });
  });

  test("keep odd names as they are", async () => {
    const names = ["--help", ":(top)x", "Café au lait.ql", 'a"b\\c', "line\nbreak", "star*", "日本語"];
    const { repository } = branch(Object.fromEntries(names.map((name) => [name, `old ${name}`])));
    repository.write(Object.fromEntries(names.map((name) => [name, "new"])));
    const change = await changeIn(repository.root);
    expect(change.changed).toEqual(names);
    for (const name of names) expect(change.before.read(name, LIMITS.note).text).toBe(`old ${name}`);
  });

  test("leave out what was only touched, given another mode, or changed back", async () => {
    const { repository } = branch({ "touched.txt": "1", "mode.sh": "2", "back.txt": "3" });
    repository.git("config", "diff.autoRefreshIndex", "false");
    fs.chmodSync(repository.path("mode.sh"), 0o755);
    repository.write({ "back.txt": "changed" }).commit();
    repository.write({ "back.txt": "3" });
    fs.utimesSync(repository.path("touched.txt"), 1, 1);
    expect(await changeIn(repository.root)).toMatchObject({ changed: [], deleted: [] });
  });

  test("do not count a file as deleted while it is still on the disk", async () => {
    const { repository } = branch();
    repository.git("rm", "--quiet", "--cached", "a.txt");
    expect(await changeIn(repository.root)).toMatchObject({ changed: ["a.txt"], added: [], deleted: [] });
  });

  test("leave out submodules and nested repositories", async () => {
    const { repository, base } = branch();
    repository.git("update-index", "--add", "--cacheinfo", `160000,${base},module`);
    fs.mkdirSync(repository.path("module"));
    repository.git("init", "--quiet", "nested");
    repository.write({ "nested/file.txt": "" });
    expect(await changeIn(repository.root)).toMatchObject({ changed: [], deleted: [] });
  });

  test("count from a workspace below the repository's root", async () => {
    const { repository } = branch({ "ql/qlpress.yml": "", "ql/a.txt": "old", "ql-other/b.txt": "" });
    repository.write({ "ql/a.txt": "new", "ql/c.txt": "", "ql-other/b.txt": "new", "top.txt": "" });
    const change = await changeIn(repository.path("ql"));
    expect(change.changed).toEqual(["a.txt", "c.txt"]);
    expect(change.before.read("a.txt", LIMITS.note).text).toBe("old");
  });

  test("are those of a linked worktree", async () => {
    const { repository } = branch();
    const linked = path.join(repository.outside, "linked");
    repository.write({ "here.txt": "" }).git("worktree", "add", "--quiet", "--detach", linked);
    fs.writeFileSync(path.join(linked, "there.txt"), "");
    expect((await changeIn(linked)).changed).toEqual(["there.txt"]);
  });
});

describe("the base", () => {
  test("hides what main did, before, during and after a merge of main", async () => {
    const { repository, base, tip } = diverged();
    expect(await changeIn(repository.root)).toMatchObject({ base, changed: ["topic.txt"], deleted: [] });
    repository.git("merge", "--no-commit", "main");
    expect(await changeIn(repository.root)).toMatchObject({ base: tip, changed: ["topic.txt"] });
    repository.commit();
    expect(await changeIn(repository.root)).toMatchObject({ base: tip, changed: ["topic.txt"] });
  });

  test("is the first parent of GitHub's trial merge, even when the event is behind or the clone is short", async () => {
    const { repository, base, tip, head } = diverged();
    repository.git("switch", "--quiet", "--create", "trial", "main");
    repository.git("merge", "--no-edit", "topic");
    repository.git("clone", "--quiet", "--depth=2", `file://${repository.root}`, "../short");
    const event = { baseSha: base, headSha: head };
    for (const folder of [repository.root, repository.path("../short")]) {
      expect(await changeIn(folder, { event })).toMatchObject({ base: tip, changed: ["topic.txt"] });
    }
    expect((await changeIn(repository.root, { base, event })).changed).toEqual(["main.txt", "topic.txt"]);
  });

  test("comes from the event, else from the remote's default branch", async () => {
    const { repository, base, head } = diverged();
    const nameFor = async (options: BaseOptions) => (await changeIn(repository.root, options)).baseName;
    repository.git("update-ref", "refs/remotes/mirror/master", base);
    expect(await nameFor({})).toBe("mirror/master");
    for (const name of ["main", "trunk", "next/2"]) repository.git("update-ref", `refs/remotes/origin/${name}`, base);
    expect(await nameFor({})).toBe("origin/main");
    repository.git("symbolic-ref", "refs/remotes/origin/HEAD", "refs/remotes/origin/trunk");
    expect(await nameFor({})).toBe("origin/trunk");
    expect(await nameFor({ event: { defaultBranch: "next/2" } })).toBe("origin/next/2");
    expect(await nameFor({ event: { baseSha: head } })).toBe(head.slice(0, 10));
  });

  test("is the nearer of a fork's two remotes", async () => {
    const { repository, base, tip } = diverged();
    repository.git("merge", "--no-edit", "main");
    for (const [behind, ahead] of [
      ["origin", "upstream"],
      ["upstream", "origin"],
    ]) {
      repository.git("update-ref", `refs/remotes/${behind}/main`, base);
      repository.git("update-ref", `refs/remotes/${ahead}/main`, tip);
      expect((await changeIn(repository.root, {})).baseName).toBe(`${ahead}/main`);
    }
  });

  test("cannot be mistaken for an option, or for a second ref", async () => {
    const { repository } = branch();
    for (const base of ["--output=made.txt", "main\nmain", "main:a.txt", "main^{tree}", ""]) {
      await expect(changeIn(repository.root, { base })).rejects.toThrow("is not a branch, tag or commit");
    }
    expect(Object.keys(repository.tree())).toEqual(["a.txt", "b.txt"]);
  });
});
