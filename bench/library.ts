import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { isModuleFile } from "../src/library/index.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { classToShow } from "./library-class.js";
import { library, monorepo } from "./library-input.js";
import { measure, PROJECT, qlpress, type Job } from "./measure.js";
import { memory, ratio, writeFiles, type Result, type Suite } from "./suite.js";

const RUNS = 5;
const NOTE = "java/ql/lib/change-notes/2025-03-04-calls.md";
const PACK_WITH_NOTE = {
  "qlpress.yml": "",
  "java/ql/lib/qlpack.yml": "name: acme/java-all\nversion: 1.0.0\nlibrary: true\nextractor: java\n",
  [NOTE]: "---\ncategory: fix\n---\n* Fixed a crash.\n",
};

const suite: Suite = async ({ workspace, scratch }) => {
  const generated = writeFiles(path.join(scratch, "libraries"), { ...PACK_WITH_NOTE, ...monorepo() });
  const bare = writeFiles(path.join(scratch, "bare"), PACK_WITH_NOTE);
  const note = measure({ beside: qlpress(generated, "lint", NOTE), alone: qlpress(bare, "lint", NOTE) });
  return [
    ...(await showRows(workspace ?? generated, scratch)),
    ratio("Linting one note beside libraries and guides / with none", note.beside.ms, note.alone.ms, { atMost: 1.1 }),
    ...growthRows(scratch),
  ];
};
export default suite;

async function showRows(root: string, scratch: string): Promise<Result[]> {
  const workspace = await openWorkspace(root);
  const files = workspace.list().filter(isModuleFile);
  const megabytes = files.reduce((sum, file) => sum + fs.statSync(path.join(root, file)).size, 0) / 1e6;
  const list = path.join(writeFiles(scratch, { "files.json": JSON.stringify(files) }), "files.json");
  const { pack, name } = await classToShow(workspace);

  const { read, show } = measure(
    {
      read: { command: [process.execPath, await bundleJob(scratch), root, list] },
      show: qlpress(root, "library", "show", name, "--pack", pack.dir),
    },
    RUNS,
  );
  const reading = `reading ${files.length} .qll files (${megabytes.toFixed(1)} MB) once`;
  return [
    ratio(`library show ${name} in ${pack.name} / ${reading}`, show.ms, read.ms, { atMost: 1 }),
    memory("library show, peak memory", show.peakMiB, 500),
    memory("Reading every .qll file, peak memory", read.peakMiB, 500),
  ];
}

function growthRows(scratch: string): Result[] {
  const inFolder = (name: string, files: Record<string, string>) =>
    writeFiles(path.join(scratch, name), { "qlpress.yml": "", ...files });
  const [small, large] = [inFolder("small", library("java", 200)), inFolder("large", library("java", 2000))];
  const chain = (depth: number) =>
    inFolder(
      `chain-${depth}`,
      library("java", depth, (index) => index - 1),
    );
  const [shallow, deep] = [chain(100), chain(1000)];

  const show = (root: string) => qlpress(root, "library", "show", "Expr");
  const lookups = measure({ small: show(small), large: show(large) }, RUNS);
  // The first build makes the theme, which all the others then share.
  const site = (root: string): Job => ({
    ...qlpress(root, "site", "build"),
    env: { QLPRESS_CACHE_DIR: path.join(scratch, "cache") },
  });
  const sites = measure({ shallow: site(shallow), deep: site(deep), small: site(small), large: site(large) }, 1);
  const [deepSize, shallowSize] = [deep, shallow].map((root) => sizeOf(path.join(root, "_site/library")));
  return [
    ratio("library show, 2,000 modules / 200", lookups.large.ms, lookups.small.ms, { atMost: 12 }),
    ratio("Building the reference, 2,000 modules / 200 (CPU)", sites.large.cpuMs, sites.small.cpuMs, { atMost: 12 }),
    {
      name: "Size of the reference, a hierarchy 1,000 deep / 100",
      value: (deepSize ?? NaN) / (shallowSize ?? NaN),
      unit: "×",
      atMost: 12,
      detail: `${deepSize} bytes / ${shallowSize} bytes`,
    },
  ];
}

function sizeOf(folder: string): number {
  const files = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".html"));
  return files.reduce((sum, file) => sum + fs.statSync(path.join(folder, file)).size, 0);
}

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
