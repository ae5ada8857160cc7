import { expect, test } from "vitest";
import { openWorkspace } from "../../src/workspace/workspace.js";
import { scratch } from "../support/scratch.js";

const packs = (...dirs: string[]) => Object.fromEntries(dirs.map((dir) => [`${dir}/qlpack.yml`, ""]));
const dirsOf = async (files) => (await (await scratch(files).open()).packs()).map(({ dir }) => dir);

test("a .codeqlmanifest.json is a workspace file, unless a codeql-workspace.yml is beside it", async () => {
  const files = { ".codeqlmanifest.json": '{\n\t"provide": ["a/qlpack.yml"]\n}', ...packs("a", "b") };
  expect(await dirsOf(files)).toEqual(["a"]);
  expect(await dirsOf({ ...files, "codeql-workspace.yml": "provide: [b/qlpack.yml]" })).toEqual(["b"]);
});

test("it marks the root, but hides no pack from a root above that has no workspace file", async () => {
  const workspace = scratch({ "ql/.codeqlmanifest.json": "{}", ...packs("ql/a") });
  expect((await openWorkspace(workspace.path("ql/a"))).root).toBe(workspace.path("ql"));
  workspace.write({ "qlpress.yml": "" });
  const opened = await openWorkspace(workspace.path("ql/a"));
  expect([opened.root, (await opened.packs()).length]).toEqual([workspace.root, 1]);
});

test.each([
  ["[a]", ["a", "a/b"]],
  ["['a/*']", ["a", "a/b"]],
  ["['**/qlpack.yml', '!a/**', a/b/qlpack.yml]", ["a/b", "c"]],
  ["[.]", ["a", "a/b", "c"]],
  ["[]", []],
])("provide: %s", async (provide, dirs) => {
  expect(await dirsOf({ "codeql-workspace.yml": `provide: ${provide}`, ...packs("a", "a/b", "c") })).toEqual(dirs);
});

test("a provided workspace file gives its packs, from its own folder and with its own policies", async () => {
  const workspace = await scratch({
    "codeql-workspace.yml": "provide: ['**/codeql-workspace.yml']\nignore: ['**/old/**']\nversionPolicies: {outer: {}}",
    "x[1]/codeql-workspace.yml": "provide: ['*/qlpack.yml', ../shared, y/.codeqlmanifest.json]\nignore: [draft]",
    "x[1]/y/.codeqlmanifest.json":
      '{"provide": ["lib/qlpack.yml", "../../codeql-workspace.yml"], "versionPolicies": {}}',
    "tests/broken/codeql-workspace.yml": "provide: [",
    ...packs("x[1]/a", "x[1]/draft", "x[1]/old", "x[1]/y/lib", "shared", "other"),
  }).open();
  const found = (await workspace.packs()).map((pack) => [pack.dir, workspace.workspaceFileOf(pack)!.versionPolicies]);
  expect(found).toEqual([
    ["shared", { outer: {} }],
    ["x[1]/a", { outer: {} }],
    ["x[1]/y/lib", {}],
  ]);
  expect(workspace.list()).toContain("x[1]/y/lib/qlpack.yml");
});

test("a slip in a key is an error", async () => {
  await expect(dirsOf({ "codeql-workspace.yml": "provides: [a]" })).rejects.toThrow('Write "provide"');
});

test("a broken manifest among tests is a test pack's", async () => {
  const broken = "name: [";
  const workspace = await scratch({
    "checks/qlpack.yml": "tests: .",
    "checks/a/qlpack.yml": broken,
    "lib/qlpack.yml": broken,
    "lib/test/a/qlpack.yml": broken,
  }).open();
  expect((await workspace.packs()).map(({ isTest }) => isTest)).toEqual([true, true, false, true]);
});
