import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/text/limits.js";
import { resolveReference } from "../../src/workspace/paths.js";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { JAVA_PACKS, manifest } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const packDirs = async (workspace) => (await (await workspace.open()).packs()).map(({ dir }) => dir);

test.each(["qlpress.yml", "codeql-workspace.yml", ".git/HEAD"])("%s marks the root", async (marker) => {
  const workspace = scratch({ [marker]: "", "a/b/file": "" });
  expect((await openWorkspace(workspace.path("a/b"))).root).toBe(workspace.root);
});

describe.each([
  ["with git", (workspace) => workspace.commit()],
  ["without git", () => {}],
])("packs, %s", (_, prepare) => {
  const dirsOf = (files) => {
    const workspace = scratch(files);
    prepare(workspace);
    return packDirs(workspace);
  };

  test("with no workspace file, are every manifest and every package with notes", async () => {
    const dirs = await dirsOf({
      "a b/qlpack.yml": "",
      "é/codeql-pack.yml": "",
      "tool/package.json": "{}",
      "tool/change-notes/.gitkeep": "",
      "no-notes/package.json": "{}",
      "node_modules/x/qlpack.yml": "",
      "a b/.codeql/x/qlpack.yml": "",
      "nested/qlpress.yml": "",
      "nested/x/qlpack.yml": "",
    });
    expect(dirs).toEqual(["a b", "tool", "é"]);
  });

  test("with one, are what it provides and does not ignore", async () => {
    const dirs = await dirsOf({
      "codeql-workspace.yml":
        'provide: ["./*/qlpack.yml", "deep/**/qlpack.yml", "../*/qlpack.yml"]\nignore: [deep/old]\n',
      "a/qlpack.yml": "",
      "a/b/qlpack.yml": "",
      "deep/codeql-workspace.yml": "",
      "deep/.hidden/qlpack.yml": "",
      "deep/old/x/qlpack.yml": "",
      "deep/node_modules/x/qlpack.yml": "",
      "../beside/qlpack.yml": "",
    });
    expect(dirs).toEqual(["a", "deep/.hidden"]);
  });
});

test.each([{}, { "codeql-workspace.yml": "" }])(
  "what git ignores is passed over, unless it is tracked",
  async (more) => {
    const workspace = scratch({ ...more, "tracked/qlpack.yml": "", "gone/qlpack.yml": "" });
    workspace.commit();
    workspace.write({ ".gitignore": "tracked\nbuild\n", "build/qlpack.yml": "", "new/qlpack.yml": "" });
    fs.rmSync(workspace.path("gone"), { recursive: true });
    expect(await packDirs(workspace)).toEqual(["new", "tracked"]);
  },
);

test("notes behind a symbolic link do not hide what git ignores", async () => {
  const workspace = scratch({
    "codeql-workspace.yml": "",
    ".gitignore": "z\n",
    "a/qlpack.yml": "",
    "notes/x.md": "",
    "z/qlpack.yml": "",
  });
  fs.symlinkSync("../notes", workspace.path("a/change-notes"));
  workspace.commit();
  expect(await packDirs(workspace)).toEqual(["a"]);
});

test("a repository inside a folder that is none is passed over", async () => {
  expect(await packDirs(scratch({ "a/qlpack.yml": "", "vendor/.git/HEAD": "", "vendor/b/qlpack.yml": "" }))).toEqual([
    "a",
  ]);
});

test("a range is taken as it is written, and JSON may repeat a key", async () => {
  const workspace = await scratch({
    "a/qlpack.yml": "dependencies:\n  acme/b: 1.10\n",
    "b/package.json": '{ "//": "one", "//": "two", "version": "1.0.0" }',
    "b/change-notes/.gitkeep": "",
  }).open();
  expect(await workspace.packs()).toMatchObject([{ dependencies: [{ range: "1.10" }] }, { version: "1.0.0" }]);
});

test("a workspace that the repository around it ignores still has its files", async () => {
  const workspace = scratch({ ".gitignore": "scratch\n", "scratch/qlpress.yml": "", "scratch/a/qlpack.yml": "" });
  workspace.commit();
  expect((await openWorkspace(workspace.path("scratch"))).list()).toEqual(["a/qlpack.yml", "qlpress.yml"]);
});

test.each([
  ["alone", []],
  ["after its siblings", ["packs/a", "packs/b"]],
  ["after the whole workspace", ["."]],
])("a folder has the same files when it is listed %s", async (_title, earlier) => {
  const names = ["a", "b", "c", "c-more", "ignored"];
  const workspace = scratch({
    ...Object.fromEntries(names.map((name) => [`packs/${name}/A.qll`, ""])),
    "packs/c/Deleted.qll": "",
    ".gitignore": "ignored\n",
    "codeql-workspace.yml": "provide: [packs/*/qlpack.yml]\n",
  });
  const commit = workspace.commit();
  fs.rmSync(workspace.path("packs/c/Deleted.qll"));
  workspace.git("update-index", "--add", "--cacheinfo", `160000,${commit},packs/submodule`);
  workspace.git("init", "--quiet", "packs/submodule");
  workspace.write({ "packs/c/New.qll": "", "packs/submodule/qlpack.yml": "" });
  const expected = { c: ["A.qll", "New.qll"], submodule: ["qlpack.yml"], ignored: [] };
  for (const [name, files] of Object.entries(expected)) {
    const opened = await workspace.open();
    for (const folder of earlier) opened.list(folder);
    expect(opened.list(`packs/${name}`)).toEqual(files.map((file) => `packs/${name}/${file}`));
  }
});

test("a manifest gives the pack's kind, groups and dependencies", async () => {
  const workspace = await scratch({
    ...JAVA_PACKS,
    "java/ql/test/qlpack.yml": "groups: test\ndependencies:\n  acme/java-queries: '*'\n  other/pack: ^1.0.0\n",
    "empty/qlpack.yml": manifest("acme/empty", { dependencies: null }),
  }).open();
  const tests = workspace.packFor("java/ql/test/a/b.ql")!;
  expect(tests).toMatchObject({
    name: "java/ql/test",
    kind: "query",
    isTest: true,
    version: undefined,
    groups: ["test"],
  });
  expect((await workspace.dependenciesOf(tests)).map(({ kind }) => kind)).toEqual(["query", "library"]);
  expect((await workspace.findPack("empty")).dependencies).toEqual([]);
});

test("a pack in a folder named test is a test pack, version or not", async () => {
  const workspace = await scratch({
    "a/test/qlpack.yml": manifest("a/tests"),
    "latest/qlpack.yml": manifest("a/b"),
  }).open();
  expect(await workspace.packs()).toMatchObject([{ isTest: true }, { isTest: false }]);
});

test("two packs of one name must be told apart by folder", async () => {
  const workspace = await scratch({ "a/qlpack.yml": manifest("x/y"), "b/qlpack.yml": manifest("x/y") }).open();
  await expect(workspace.findPack("x/y")).rejects.toThrow("by its folder: a, b");
  expect((await workspace.findPack("b/")).dir).toBe("b");
});

describe("confinement", () => {
  test.each(["../secret", "link", "folder/secret", "to-git", ".git/config", ".GIT/config"])(
    "%s is not read",
    async (file) => {
      const workspace = scratch({ "../secret": "", ".git/config": "" });
      fs.symlinkSync("../secret", workspace.path("link"));
      fs.symlinkSync("..", workspace.path("folder"));
      fs.symlinkSync(".git/config", workspace.path("to-git"));
      const { files } = await workspace.open();
      expect(() => files.read(file, LIMITS.note)).toThrow(expect.objectContaining({ kind: "outside" }));
    },
  );

  test("a link inside is followed, and one that leads nowhere is missing", async () => {
    const workspace = scratch({ "a/real": "text" });
    fs.symlinkSync("a/real", workspace.path("link"));
    fs.symlinkSync("loop", workspace.path("loop"));
    const { files } = await workspace.open();
    expect(files.read("link", LIMITS.note).text).toBe("text");
    for (const file of ["loop", "a", "a/real/below", "nul\0"]) {
      expect(() => files.read(file, LIMITS.note)).toThrow(expect.objectContaining({ kind: "missing" }));
    }
  });

  test.each([
    ["../c.txt", "a/c.txt"],
    ["sub\\c.txt", "a/b/sub/c.txt"],
    ["../../../c.txt", undefined],
    ["/etc/passwd", undefined],
    ["C:\\Windows\\win.ini", undefined],
  ])("%s from a/b/file is %s", (reference, resolved) => expect(resolveReference("a/b/file", reference)).toBe(resolved));
});

test.each(Object.values(LIMITS))("the limit for $subject is exact, and is named", async (limit) => {
  const workspace = scratch({ fits: "", over: "" });
  fs.truncateSync(workspace.path("fits"), limit.bytes);
  fs.truncateSync(workspace.path("over"), limit.bytes + 1);
  const { files } = await workspace.open();
  expect(files.bytes("fits", limit).length).toBe(limit.bytes);
  expect(() => files.bytes("over", limit)).toThrow(`the limit for ${limit.subject} is`);
});

test("an observer hears of each path that is asked for, even if it is already known", async () => {
  const { files } = await scratch({ "a/b": "" }).open();
  files.read("a/b", LIMITS.note);
  const heard = new Set();
  const stop = files.observe((file) => heard.add(file));
  files.read("a/b", LIMITS.note);
  files.entries("c/d");
  stop();
  files.kind("e");
  expect([...heard]).toEqual(["a/b", "c/d"]);
});

test("with one folder of notes, the root package is a pack unless there are CodeQL packs", async () => {
  const files = { "qlpress.yml": "notes:\n  folder: changes\n", "package.json": "{}" };
  expect(await packDirs(scratch(files))).toEqual(["."]);
  expect(await packDirs(scratch({ ...files, "a/qlpack.yml": "" }))).toEqual(["a"]);
});
