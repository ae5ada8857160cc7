import path from "node:path";
import { loadGuides } from "../src/guides/index.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { generateProject, LONG_PAGES } from "./guides-input.js";
import { besideSphinx, cold } from "./guides-sphinx.js";
import { measure, qlpress, type Job } from "./measure.js";
import { memory, ratio, writeFiles, type Suite } from "./suite.js";

/** Enough that a page, and not the start of Node, takes most of the time. */
const REPETITIONS = 4000;

const suite: Suite = async ({ workspace, scratch }) => {
  const root = workspace ?? writeFiles(path.join(scratch, "input"), generateProject());
  const guides = await loadGuides(await openWorkspace(root));
  if (!guides) throw new Error(`${root} has no guides.`);

  const run = path.join(scratch, "run");
  const render = (cwd: string): Job =>
    cold(qlpress(cwd, "guides", "render", "--format", "html", "--output", path.join(run, "output")), run);
  const { ours, rows } = besideSphinx({
    name: `sphinx-build / cold render of ${guides.pages.length} pages as HTML`,
    builder: "html",
    source: path.join(root, guides.folder),
    output: path.join(scratch, "sphinx"),
    job: render(root),
    atLeast: 15,
  });

  const growth = Object.entries(LONG_PAGES).map(([name, make]) => {
    const job = (count: number): Job => {
      const files = { "qlpress.yml": "", "docs/page.rst": make(count) };
      return { ...render(writeFiles(path.join(scratch, `page-${count}`), files)), statuses: [0, 1] };
    };
    const { short, long } = measure({ short: job(REPETITIONS), long: job(REPETITIONS * 10) }, 3);
    return ratio(`Render ten times as much / once: ${name}`, long.ms, short.ms, { atMost: 10 });
  });

  return [...rows, memory("Render all guides, peak memory", ours.peakMiB, 400), ...growth];
};
export default suite;
