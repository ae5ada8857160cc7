import { expect, test } from "vitest";
import { WorkspaceFiles } from "../../src/workspace/files.js";
import { isDataExtension, readPack } from "../../src/workspace/pack.js";
import { scratch } from "../support/scratch.js";

const packOf = (manifest: string, text: string) =>
  readPack(new WorkspaceFiles(scratch({ [manifest]: text }).root), manifest);

test("an extension target is a requirement, but not a dependency", () => {
  const pack = packOf("ext/qlpack.yml", "dependencies:\n  a/util: 1.10\nextensionTargets:\n  a/lib: ~1.4.0\n");
  expect(pack.dependencies.map(({ name }) => name)).toEqual(["a/util"]);
  expect(pack.requirements).toMatchObject([
    { name: "a/util", range: "1.10", section: "dependencies" },
    { name: "a/lib", range: "~1.4.0", section: "extensionTargets" },
  ]);
});

test.each([
  ["npm:@acme/lib@^1.0.0", { name: "@acme/lib", prefix: "npm:@acme/lib@", range: "^1.0.0" }],
  ["npm:lib", { name: "lib", range: "*" }],
  ["workspace:lib@1.0.0", { name: "lib", prefix: "workspace:lib@", range: "1.0.0" }],
  ["workspace:^1.0.0", { name: "old", prefix: "", range: "workspace:^1.0.0" }],
])("the npm requirement %s", (value, expected) => {
  const pack = packOf("package.json", JSON.stringify({ dependencies: { old: value } }));
  expect(pack.requirements).toMatchObject([{ key: "old", ...expected }]);
});

test.each(["[./models/**/*.yml]", "models/**/*.yml"])("dataExtensions: %s", (patterns) => {
  const pack = packOf("ext/qlpack.yml", `dataExtensions: ${patterns}\n`);
  const files = ["ext/models/a.yml", "ext/models/b/c.yml", "ext/other.yml", "models/a.yml"];
  expect(files.filter((file) => isDataExtension(pack, file))).toEqual(files.slice(0, 2));
});
