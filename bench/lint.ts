import fs from "node:fs";
import path from "node:path";
import { generatePacks } from "./generate-packs.js";
import { EMPTY_NODE, measure, PROJECT, qlpress } from "./measure.js";
import { memory, ratio, writeFiles, type Suite } from "./suite.js";

const suite: Suite = ({ workspace, scratch }) => {
  const { node, lint } = measure(
    { node: EMPTY_NODE, lint: { ...qlpress(workspace ?? generate(scratch), "lint"), statuses: [0, 1] } },
    7,
  );
  return [
    ratio("lint of everything / node -e 0", lint.ms, node.ms, { atMost: 100 }),
    memory("lint of everything", lint.peakMiB, 700),
  ];
};
export default suite;

/** Many packs with notes and history, beside the example's help, guides, libraries and schemas. */
function generate(folder: string): string {
  fs.cpSync(path.join(PROJECT, "example"), folder, { recursive: true });
  return writeFiles(folder, { ...generatePacks(100).qlpress, "codeql-workspace.yml": 'provide: ["**/qlpack.yml"]\n' });
}
