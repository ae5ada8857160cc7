import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { loadGuides } from "../src/guides/index.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { generateProject, LONG_PAGES } from "./guides-input.js";
import { EMPTY_NODE, measure, qlpress, type Job } from "./measure.js";
import { memory, ratio, writeFiles, type Result, type Suite } from "./suite.js";

const GENERATED_PAGES = 262;
/** Enough that a page, and not the start of Node, takes most of the time. */
const REPETITIONS = 4000;

const suite: Suite = async ({ workspace, scratch }) => {
  const root = workspace ?? writeFiles(path.join(scratch, "input"), generateProject(GENERATED_PAGES));
  const guides = await loadGuides(await openWorkspace(root));
  if (!guides) throw new Error(`${root} has no guides.`);

  const output = path.join(scratch, "output");
  const prepare = () => fs.rmSync(output, { recursive: true, force: true });
  const render = (cwd: string): Job => ({
    ...qlpress(cwd, "guides", "render", "--format", "html", "--output", output),
    prepare,
  });
  const { all } = measure({ all: render(root) }, 5);

  const size = (file: string) => fs.statSync(path.join(root, file)).size;
  const pages = guides.pages.map((page) => page.path).sort((left, right) => size(left) - size(right));
  const one = measure({
    node: EMPTY_NODE,
    lint: qlpress(root, "lint", "--only", "guides", pages[pages.length >> 1] ?? "."),
  });

  const growth = (extension: string, kinds: typeof LONG_PAGES) =>
    Object.entries(kinds).map(([name, make]) => {
      const job = (count: number): Job => {
        const files = { "qlpress.yml": "", [`docs/page.${extension}`]: make(count) };
        return { ...render(writeFiles(path.join(scratch, `${extension}-${count}`), files)), statuses: [0, 1] };
      };
      const { short, long } = measure({ short: job(REPETITIONS), long: job(REPETITIONS * 10) }, 3);
      return ratio(`Render ten times as much / once: ${name}`, long.ms, short.ms, { atMost: 10 });
    });

  return [
    besideSphinx(`sphinx-build / render ${pages.length} pages as HTML`, path.join(root, guides.folder), output, all.ms),
    memory("Render all guides, peak memory", all.peakMiB, 400),
    ratio("Lint a guide of median size / node -e 0", one.lint.ms, one.node.ms, {}),
    ...growth("rst", LONG_PAGES),
  ];
};
export default suite;

function besideSphinx(name: string, source: string, output: string, ms: number): Result {
  if (spawnSync("sphinx-build", ["--version"]).status !== 0)
    return { name, value: NaN, unit: "×", atLeast: 15, detail: "needs sphinx-build" };
  fs.rmSync(output, { recursive: true, force: true });
  const command = ["sphinx-build", "-q", "-b", "html", source, output];
  const { sphinx } = measure({ sphinx: { command, env: { PYTHONDONTWRITEBYTECODE: "1" } } }, 1);
  return ratio(name, sphinx.ms, ms, { atLeast: 15 });
}
