import { expect, test } from "vitest";
import { scopeOfPaths } from "../../src/lint/scope.js";
import { fileNamesLinter, misnamedFiles } from "../../src/workspace/misnamed.js";
import { manifest } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

async function findingsIn(names: string[]) {
  const files = Object.fromEntries(names.map((name) => [name, ""]));
  const workspace = await scratch({ "lib/qlpack.yml": manifest("acme/lib"), ...files }).open();
  return fileNamesLinter.lint(workspace, scopeOfPaths(workspace, []));
}

test.each([
  ["src/qlpack.yaml", "qlpack.yml", true],
  ["src/QLPack.yml", "qlpack.yml", true],
  ["src/ql_pack.yml", "qlpack.yml", true],
  ["src/qlpack.yml.txt", "qlpack.yml", false],
  ["src/codeql_pack.yml", "codeql-pack.yml", true],
  ["lib/qlpack.yaml", "qlpack.yml", false],
  ["codeql-workspace.yaml", "codeql-workspace.yml", true],
  ["codeqlmanifest.json", ".codeqlmanifest.json", true],
  [".qlpress.yml", "qlpress.yml", true],
  ["qlpress.json", "qlpress.yml", false],
  ["lib/codeql-pack-release.yaml", "codeql-pack.release.yml", true],
  ["lib/CHANGE_LOG.md", "CHANGELOG.md", true],
  ["lib/CHANGELOG.rst", "CHANGELOG.md", false],
  ["lib/CHANGELOG", "CHANGELOG.md", false],
  ["lib/change-notes/released/v1.2.3.md", "1.2.3.md", true],
  ["lib/change-notes/released/1.2.3.MD", "1.2.3.md", true],
  ["lib/Calls.QLL", "Calls.qll", true],
])("%s is named as a slip for %s", async (file, wanted, isFixable) => {
  const [finding, ...others] = await findingsIn([file]);
  expect(others).toEqual([]);
  expect(finding).toMatchObject({ file, severity: "warning", problem: expect.stringContaining(`reads ${wanted} `) });
  expect(finding!.fix?.renameTo?.endsWith(wanted) ?? false).toBe(isFixable);
});

test("of two configs, the one that is not read is named", async () => {
  expect(await findingsIn(["qlpress.yml", "qlpress.yaml"])).toMatchObject([{ file: "qlpress.yaml" }]);
});

test("other files with such names are left alone", async () => {
  const files = [
    ...["qlpress.yaml", "qlpress.schema.json", "docs/qlpress.json", "docs/changelog.rst", "lib/test/a/qlpack.yaml"],
    ...["lib/Changelog.md", "lib/CHANGELOG.txt", "lib/codeql-pack.lock.yml", "lib/qlpack.json", "docs/qlpack.md"],
    ...["lib/change-notes/released/1.2.3.md", "lib/change-notes/released/1.2.3-rc.1.md", "lib/Calls.qll"],
  ];
  expect(await findingsIn(files)).toEqual([]);
});

test("a release hears of a misnamed manifest where the workspace file would provide one", async () => {
  const workspace = await scratch({
    "codeql-workspace.yml": "provide: ['*/qlpack.yml']\n",
    "a/qlpack.yml": manifest("acme/a"),
    "a/CHANGELOG.markdown": "",
    "b/QLPack.yaml": "",
  }).open();
  const faults = await misnamedFiles(workspace);
  expect(faults.map(({ file }) => file)).toEqual(["a/CHANGELOG.markdown", "b/QLPack.yaml"]);
});
