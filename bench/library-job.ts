// One timed process of the library benchmark: library-job STEP WORKSPACE [FILE_LIST]
import fs from "node:fs";
import { readModuleFile } from "../src/library/module-file.js";
import { openWorkspace } from "../src/workspace/workspace.js";

const [step, root = ".", list = ""] = process.argv.slice(2);
const workspace = await openWorkspace(root);

if (step === "read") {
  const files = JSON.parse(fs.readFileSync(list, "utf8")) as string[];
  // Every declaration is kept, as for the site. Lint keeps only the names.
  const modules = files.map((file) => readModuleFile(workspace, file));
  console.log(modules.filter(({ fault }) => fault).length);
} else {
  // A full lint has listed the files, found the packs and parsed the guides for its other rules.
  const { scopeOfPaths } = await import("../src/lint/scope.js");
  const { guidesLinter } = await import("../src/guides/linter.js");
  const { libraryLinter } = await import("../src/guides/api/linter.js");
  const scope = scopeOfPaths(workspace, []);
  scope.files();
  await workspace.packs();
  await guidesLinter.lint(workspace, scope);
  const start = performance.now();
  await libraryLinter.lint(workspace, scope);
  console.log(performance.now() - start);
}
