import { posix } from "node:path";
import { nearest } from "../text/nearest.js";
import type { WorkspaceFiles } from "../workspace/files.js";

/** The path that was probably meant by `missing`: one with another letter case or extension, or one typing mistake. */
export function similarPath(
  files: WorkspaceFiles,
  missing: string,
  couldBeMeant: (path: string) => boolean = () => true,
): string | undefined {
  let found = ".";
  for (const wanted of missing.split("/")) {
    const names = files.entries(found).filter((name) => couldBeMeant(posix.join(found, name)));
    const name = names.includes(wanted) ? wanted : similarName(wanted, names);
    if (name === undefined) return undefined;
    found = posix.join(found, name);
  }
  return found === missing ? undefined : found;
}

function similarName(wanted: string, names: readonly string[]): string | undefined {
  const stemOf = (name: string) => simplified(name.replace(/(?<!^)\..*/, ""));
  const sameStem = names.filter((name) => stemOf(name) === stemOf(wanted));
  return nearest(wanted, sameStem, Infinity) ?? nearest(wanted, names, wanted.length > 8 ? 2 : 1);
}

/** A name without its letter case and separators. */
export function simplified(name: string): string {
  return name.toLowerCase().replace(/[\s_.-]/g, "");
}
