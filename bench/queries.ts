import path from "node:path";
import { pathToFileURL } from "node:url";
import { measure, PROJECT, qlpress, type Job } from "./measure.js";
import { memory, ratio, writeFiles, type Suite } from "./suite.js";

const PACKS = 10;
const QUERIES_PER_PACK = 300;
const PRECISIONS = ["low", "medium", "high", "very-high"];

const suite: Suite = ({ workspace, scratch }) => {
  const generated = (name: string, queries: number) => writeFiles(path.join(scratch, name), generateQueries(queries));
  const small = generated("small", QUERIES_PER_PACK);
  const root = workspace ?? small;
  const { list, suites } = measure({ list: qlpress(root, "queries", "list"), suites: resolveAll(root) }, 7);
  const scaled = measure({ small: resolveAll(small), large: resolveAll(generated("large", 10 * QUERIES_PER_PACK)) }, 3);
  return [
    ratio("Resolve every suite / list the queries once", suites.ms, list.ms, { atMost: 2 }),
    memory("Resolve every suite, peak memory", suites.peakMiB, 300),
    ratio("Resolve every suite, ten times the queries", scaled.large.ms, scaled.small.ms, { atMost: 12 }),
  ];
};
export default suite;

function resolveAll(cwd: string): Job {
  const api = JSON.stringify(pathToFileURL(path.join(PROJECT, "dist/lib/index.js")));
  const script = `console.log(JSON.stringify(await (await import(${api})).listSuites()))`;
  return { command: [process.execPath, "--input-type=module", "-e", script], cwd };
}

/** Packs with eight suites each, which share their filters as those of github/codeql do. */
function generateQueries(queriesPerPack: number): Record<string, string> {
  const files: Record<string, string> = { "helpers/qlpack.yml": "name: bench/helpers\n" };
  const selectors = PRECISIONS.flatMap((precision) => ["security", "quality"].map((tag) => ({ precision, tag })));
  for (const { precision, tag } of selectors) {
    files[`helpers/${tag}-${precision}.yml`] =
      `- include: {kind: problem, precision: ${precision}, tags contain: ${tag}}\n` +
      "- exclude: {deprecated: //}\n- exclude: {query path: /^experimental\\/.*/}\n";
  }
  for (let pack = 0; pack < PACKS; pack++) {
    files[`pack${pack}/qlpack.yml`] = `name: bench/pack${pack}\n`;
    for (const { precision, tag } of selectors) {
      const name = `${tag}-${precision}`;
      files[`pack${pack}/suites/${name}.qls`] = `- queries: .\n- apply: ${name}.yml\n  from: bench/helpers\n`;
    }
    for (let query = 0; query < queriesPerPack; query++) {
      const { precision, tag } = selectors[query % selectors.length] ?? {};
      const tags = [
        `name Query ${query}`,
        `id p${pack}/q${query}`,
        "kind problem",
        `precision ${precision}`,
        `tags ${tag}`,
      ];
      files[`pack${pack}/group${query % 30}/Query${query}.ql`] =
        `/**\n${tags.map((each) => ` * @${each}\n`).join("")} */\nselect 1\n`;
    }
  }
  return files;
}
