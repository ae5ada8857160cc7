import fs from "node:fs";
import path from "node:path";
import { findGuidesFolder } from "../src/guides/project/folder.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { generatePacks } from "./generate-packs.js";
import { generateProject } from "./guides-input.js";
import { besideSphinx, cold } from "./guides-sphinx.js";
import { PROJECT, qlpress } from "./measure.js";
import { memory, writeFiles, type Suite } from "./suite.js";

const suite: Suite = async ({ workspace, scratch }) => {
  const root = workspace ?? generate(path.join(scratch, "input"));
  const folder = findGuidesFolder(await openWorkspace(root));
  if (folder === undefined) throw new Error(`${root} has no guides.`);

  const { ours, rows } = besideSphinx({
    name: "sphinx-build -b dummy of the guides / cold lint of everything",
    builder: "dummy",
    source: path.join(root, folder),
    output: path.join(scratch, "sphinx"),
    job: cold({ ...qlpress(root, "lint"), statuses: [0, 1] }, path.join(scratch, "run")),
    atLeast: 2,
  });
  return [...rows, memory("Cold lint of everything, peak memory", ours.peakMiB, 700)];
};
export default suite;

/** Many packs with notes and history, and a Sphinx project, beside the example's help, libraries and schemas. */
function generate(folder: string): string {
  fs.cpSync(path.join(PROJECT, "example"), folder, { recursive: true });
  fs.rmSync(path.join(folder, "docs"), { recursive: true });
  const workspace = { "codeql-workspace.yml": 'provide: ["**/qlpack.yml"]\n' };
  return writeFiles(folder, { ...generateProject(), ...generatePacks(100).qlpress, ...workspace });
}
