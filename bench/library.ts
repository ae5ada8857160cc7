import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { openWorkspace } from "../src/workspace/workspace.js";
import { measure, PROJECT, qlpress } from "./measure.js";
import { memory, ratio, writeFiles, type Suite } from "./suite.js";

const RUNS = 5;
const NOTE = "java/ql/lib/change-notes/2025-03-04-calls.md";
const PACK_WITH_NOTE = {
  "qlpress.yml": "",
  "java/ql/lib/qlpack.yml": "name: acme/java-all\nversion: 1.0.0\nlibrary: true\nextractor: java\n",
  [NOTE]: "---\ncategory: fix\n---\n* Fixed a crash.\n",
};

const suite: Suite = async ({ workspace, scratch }) => {
  const generated = writeFiles(path.join(scratch, "libraries"), { ...PACK_WITH_NOTE, ...generate() });
  const bare = writeFiles(path.join(scratch, "bare"), PACK_WITH_NOTE);
  const root = workspace ?? generated;

  const files = (await openWorkspace(root)).list().filter((file) => file.endsWith(".qll"));
  const megabytes = files.reduce((sum, file) => sum + fs.statSync(path.join(root, file)).size, 0) / 1e6;
  const list = path.join(writeFiles(scratch, { "files.json": JSON.stringify(files) }), "files.json");
  const job = await bundleJob(scratch);
  const output = (...args: string[]) => Number(execFileSync(process.execPath, [job, ...args], { encoding: "utf8" }));

  const { read } = measure({ read: { command: [process.execPath, job, root, list] } }, RUNS);
  const note = measure({ beside: qlpress(generated, "lint", NOTE), alone: qlpress(bare, "lint", NOTE) });
  const reading = `Reading ${files.length} libraries (${megabytes.toFixed(1)} MB, ${output(root, list)} unreadable)`;
  return [
    memory(`${reading}, peak memory`, read.peakMiB, 500),
    ratio("Linting one note beside libraries and guides / with none", note.beside.ms, note.alone.ms, { atMost: 1.1 }),
  ];
};
export default suite;

/** No command reads every `.qll` file, since those outside library packs are of no use to any. */
async function bundleJob(scratch: string): Promise<string> {
  const outdir = path.join(scratch, "job");
  await build({
    entryPoints: [path.join(PROJECT, "bench/library-job.ts")],
    outdir,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  });
  return path.join(outdir, "library-job.mjs");
}

/** As many files, bytes and declarations as github/codeql has, and guides, some of which use a name that is gone. */
function generate(): Record<string, string> {
  const predicate = (name: string) => `
  /** Gets the part of this element that stands at \`index\`, if there is one. */
  Expr ${name}(int index) {
    exists(Expr child | children(this, index, child) and result = child.getUnconverted())
  }
`;
  const modules = Array.from({ length: 5500 }, (_, file) => {
    const members = Array.from({ length: 21 }, (_, index) => predicate(`getPart${(file * 21 + index) % 40_000}`));
    const text = `/** Elements. */\n\nimport java\n\n/** An element. */\nclass Element${file} extends Expr {${members.join("")}}\n`;
    return [`java/ql/lib/acme/group${file % 300}/Element${file}.qll`, text];
  });
  const guides = Array.from({ length: 70 }, (_, page) => [
    `docs/java/page${page}.md`,
    `# Page ${page}\n\nUse \`getPart${page}\`${page % 4 === 0 ? `, not \`getPiece${page}\`` : ""}.\n`,
  ]);
  return Object.fromEntries([...modules, ...guides]) as Record<string, string>;
}
