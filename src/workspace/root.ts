import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../findings/errors.js";

export const CONFIG_FILES = ["qlpress.yml", "qlpress.yaml"] as const;
const WORKSPACE_FILE = "codeql-workspace.yml";
const OLDER_WORKSPACE_FILE = ".codeqlmanifest.json";
/** CodeQL reads the first of these that a folder has. */
export const WORKSPACE_FILES: readonly string[] = [WORKSPACE_FILE, OLDER_WORKSPACE_FILE];
/** A folder with one of these, or with `.git`, is the root of a workspace. */
export const ROOT_FILES: readonly string[] = [...CONFIG_FILES, WORKSPACE_FILE];

/** The nearest folder at or above `start` that is marked as a root, else `start`, with symbolic links followed. */
export function findRoot(start: string): string {
  if (!fs.existsSync(start) || !fs.statSync(start).isDirectory()) {
    throw new UsageError(`There is no folder ${start}. Check the path.`);
  }
  const first = fs.realpathSync.native(start);
  const has = (folder: string, names: readonly string[]) =>
    names.some((name) => fs.existsSync(path.join(folder, name)));
  let older: string | undefined;
  for (let folder = first; ; folder = path.dirname(folder)) {
    if (has(folder, [...ROOT_FILES, ".git"])) {
      // A config with no workspace file beside it covers the packs of an older workspace file below it.
      return has(folder, CONFIG_FILES) && !has(folder, WORKSPACE_FILES) ? folder : (older ?? folder);
    }
    if (has(folder, [OLDER_WORKSPACE_FILE])) older ??= folder;
    if (folder === path.dirname(folder)) return older ?? first;
  }
}

/** A path as it is spelled from a root, which has no symbolic link in it. On macOS, `/tmp` is such a link. */
export function realLocation(absolute: string): string {
  const folder = fs.existsSync(absolute) && fs.statSync(absolute).isDirectory() ? absolute : path.dirname(absolute);
  return fs.existsSync(folder) ? path.join(fs.realpathSync.native(folder), path.relative(folder, absolute)) : absolute;
}
