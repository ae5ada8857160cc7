import fs from "node:fs";
import path from "node:path";
import { readAddedDates, type AddedDates } from "../../changelogs/added-dates.js";
import type { Workspace } from "../../workspace/workspace.js";
import { digest } from "../../workspace/cache.js";
import { markUsed, openCacheFolder } from "../cache-folder.js";

/** A pass over the log that takes longer than this is kept in the cache folder. */
const SLOW_MS = 500;

/** `site dev` collects again after each edit, and only a commit changes the dates. */
let last: { key: string; dates: AddedDates } | undefined;

/** When each section of these changelogs was first committed. A shallow clone cannot tell. */
export function commitDates({ git, root }: Workspace, files: readonly string[]): AddedDates | "shallow" {
  const [isShallow, head] =
    (files.length > 0 && git.tryText(["rev-parse", "--is-shallow-repository", "HEAD"])?.split("\n")) || [];
  if (head === undefined) return {};
  if (isShallow === "true") return "shallow";
  const key = digest(root, head, ...files);
  if (last?.key !== key) last = { key, dates: cached(key, () => readAddedDates(git, files)) };
  return last.dates;
}

function cached(key: string, read: () => AddedDates): AddedDates {
  const folder = openCacheFolder(process.env);
  const entry = path.join(folder.path, `dates-${key}`);
  try {
    const dates = JSON.parse(fs.readFileSync(entry, "utf8")) as AddedDates;
    markUsed(entry);
    return dates;
  } catch {
    const started = performance.now();
    const dates = read();
    if (performance.now() - started > SLOW_MS) fs.writeFileSync(entry, JSON.stringify(dates));
    return dates;
  } finally {
    folder.close();
  }
}
