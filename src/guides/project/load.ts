import fs from "node:fs";
import { posix } from "node:path";
import { setImmediate } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { packageVersion } from "../../findings/installation.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { oncePerSource } from "../../text/source-file.js";
import { CacheEntry, digest } from "../../workspace/cache.js";
import type { Workspace } from "../../workspace/workspace.js";
import { type Candidate, type GuideFolder, readGuideFile } from "./document.js";
import { findGuidesFolder, SPHINX_CONFIG } from "./folder.js";
import { listPaths, toCandidate } from "./list-files.js";
import { Project } from "./project.js";
import type { PageReader } from "./read-page.js";
import { readSettings } from "./settings.js";
import type { PageSummary } from "./summary.js";

/** Settings that are not read, but show that some tool may add to the guides. */
const OTHER_CONFIG = /(^|\/)(conf\.py(\.in)?|_config\.yml|\.vitepress\/config\.\w+)$/;
/** Fewer pages than this are parsed so quickly that they need no cache. */
const LEAST_CACHED_PAGES = 20;

const digestOf = oncePerSource(({ text }) => digest(text));

/** The guides of a workspace, if it has a folder for them. Call it through `workspace.cached`. */
export async function loadProject(workspace: Workspace): Promise<Project | undefined> {
  const folder = findGuidesFolder(workspace);
  return folder === undefined ? undefined : openProject(workspace, folder);
}

/**
 * Summarizes every page. A page whose inputs are unchanged is not parsed: its summary comes from the cache, or from the
 * project of `another` revision.
 */
export async function openProject(workspace: Workspace, folder: string, another?: Project): Promise<Project> {
  const guides = openFolder(workspace, folder);
  const paths = listPaths(guides);
  const candidates = paths.flatMap((path) => toCandidate(path, guides) ?? []);
  let loading: Promise<PageReader> | undefined;
  const reader = () => (loading ??= import("./read-page.js").then(({ pageReader }) => pageReader(guides, candidates)));

  const cache = another || candidates.length < LEAST_CACHED_PAGES ? undefined : openCache(guides);
  const known = another?.key === guides.key ? another.summaries : new Map(cache?.read());
  const summaries = new Map<string, PageSummary>();
  for (const candidate of candidates) {
    const summary = known.get(candidate.path);
    const isCurrent = summary?.inputs.every(([path, state]) => stateOf(path, guides) === state);
    summaries.set(
      candidate.path,
      summary && isCurrent ? summary : await readSummary(candidate, await reader(), guides),
    );
  }
  if (loading) cache?.write([...summaries]);
  return new Project(guides, paths, candidates, summaries, reader);
}

function openFolder(workspace: Workspace, folder: string): GuideFolder {
  const { files } = workspace;
  const configPath = posix.join(folder, SPHINX_CONFIG);
  const config = files.kind(configPath) === "file" ? files.read(configPath, LIMITS.document) : undefined;
  const hasOtherTool =
    (!config && workspace.list(folder).some((file) => OTHER_CONFIG.test(file))) ||
    ["mkdocs.yml", "mkdocs.yaml"].some((file) => files.kind(file));
  const key = digest(JSON.stringify([folder, config?.text, hasOtherTool]));
  return { workspace, folder, settings: readSettings(config, hasOtherTool), key };
}

function openCache({ workspace, key }: GuideFolder): CacheEntry<[string, PageSummary][]> {
  // This code names the bundles of the parsers by their content, so it differs between two builds of one version.
  const build = digest(packageVersion(), fs.readFileSync(fileURLToPath(import.meta.url)));
  return new CacheEntry("guides", workspace.root, build + key);
}

async function readSummary(candidate: Candidate, read: PageReader, guides: GuideFolder): Promise<PageSummary> {
  const { summarize } = await import("./read-page.js");
  // The pause lets `site dev` answer requests meanwhile.
  const page = await setImmediate(read(candidate));
  const inputs = [page.path, ...page.files].map((path) => [path, stateOf(path, guides)] as const);
  return { inputs, ...summarize(page, guides.folder) };
}

function stateOf(path: string, guides: GuideFolder): string {
  const source = attempt(() => readGuideFile(guides, path));
  return source instanceof InputFault ? source.problem : digestOf(source);
}
