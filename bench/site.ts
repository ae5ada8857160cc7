import fs from "node:fs";
import path from "node:path";
import { loadGuides } from "../src/guides/index.js";
import { listHelp } from "../src/qhelp/index.js";
import { openWorkspace } from "../src/workspace/workspace.js";
import { measure, median, qlpress, type Job } from "./measure.js";
import { baselineJob } from "./site/baseline.js";
import { addSentence, markOf, timeLiveEdits } from "./site/edits.js";
import { generateWorkspace } from "./site/generate.js";
import { memory, ratio, writeFiles, type Result, type Suite } from "./suite.js";

/** Each build takes a minute or more, so each runs once. */
const suite: Suite = async ({ workspace, scratch }) => {
  const root = path.join(scratch, "input");
  if (workspace) await copyWorkspace(workspace, root);
  else writeFiles(root, generateWorkspace());
  const sources = await sourcesToEdit(root);
  for (const [kind, file] of Object.entries(sources)) addSentence(file, markOf(kind));

  const output = path.join(scratch, "site");
  const env = { QLPRESS_CACHE_DIR: path.join(scratch, "cache") };
  const cold: Job = { ...qlpress(root, "site", "build", "--out-dir", output), env };
  const prepare = () =>
    Object.values(sources)
      .slice(0, 1)
      .forEach((file) => addSentence(file, "Edited."));
  const { job: baseline, pages } = await baselineJob(root, path.join(scratch, "baseline"));
  const times = measure({ baseline, cold, unchanged: cold, edited: { ...cold, prepare } }, 1);

  const files = fs
    .readdirSync(output, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ name, parentPath }) => ({ name, size: fs.statSync(path.join(parentPath, name)).size }));
  const sizes = files.filter(({ name }) => name.endsWith(".html")).map(({ size }) => size);
  const pageSize: Result = {
    name: "The median page's HTML",
    value: median(sizes) / 1000,
    unit: "KB",
    atMost: 60,
    detail: `${sizes.length} pages; the baseline has ${pages}`,
  };
  return [
    ratio("Cold build / VitePress on Markdown, CPU time", times.cold.cpuMs, times.baseline.cpuMs, { atMost: 1 }),
    ratio("Rebuild with no change / cold build", times.unchanged.ms, times.cold.ms, { atMost: 0.2 }),
    ratio("Rebuild after one edit / cold build", times.edited.ms, times.cold.ms, { atMost: 0.25 }),
    { name: "The whole site", value: files.reduce((sum, { size }) => sum + size, 0) / 1e6, unit: "MB", atMost: 400 },
    memory("Cold build, peak memory", times.cold.peakMiB, 2048),
    { name: "Baseline, peak memory", value: times.baseline.peakMiB, unit: "MiB" },
    pageSize,
    ...(await timeLiveEdits(root, env, sources, output)),
  ];
};
export default suite;

async function copyWorkspace(from: string, to: string): Promise<void> {
  const workspace = await openWorkspace(from);
  for (const file of workspace.list().filter((each) => workspace.files.kind(each) === "file")) {
    fs.mkdirSync(path.dirname(path.join(to, file)), { recursive: true });
    fs.copyFileSync(path.join(workspace.root, file), path.join(to, file), fs.constants.COPYFILE_FICLONE);
  }
}

/** The middle file of each kind that the workspace has. */
async function sourcesToEdit(root: string): Promise<Record<string, string>> {
  const workspace = await openWorkspace(root);
  const inPack = (file: string) => workspace.packFor(file)?.dir === path.posix.join(file, "../..");
  const help = listHelp(workspace).filter((file) => file.endsWith(".qhelp"));
  const kinds = {
    "help file": help,
    query: help.map((file) => file.replace(/qhelp$/, "ql")),
    guide: (await loadGuides(workspace))?.pages.map((page) => page.path) ?? [],
    note: workspace.list().filter((file) => /change-notes\/\d{4}-[^/]*\.md$/.test(file) && inPack(file)),
  };
  return Object.fromEntries(
    Object.entries(kinds).flatMap(([kind, files]) => {
      const middle = files[files.length >> 1];
      return middle === undefined ? [] : [[kind, path.join(root, middle)]];
    }),
  );
}
