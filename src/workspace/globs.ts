import path from "node:path";
import { escape, Minimatch } from "minimatch";
import type { WorkspaceFiles } from "./files.js";
import { FOREIGN_FOLDERS } from "./listing.js";

/** A test for workspace paths. A pattern that matches a folder also matches everything in it. */
export function matchesAny(patterns: readonly string[]): (file: string) => boolean {
  let matchers: Minimatch[] | undefined;
  return (file) => {
    matchers ??= patterns.map(tidyPattern).flatMap((pattern) => [compile(pattern), compile(`${pattern}/**`)]);
    return matchers.some((matcher) => matcher.match(file));
  };
}

/** As `matchesAny`, but a pattern that starts with "!" takes out what those before it have matched. */
export function matchesInOrder(patterns: readonly string[]): (file: string) => boolean {
  const tests = patterns.map((each) => ({ adds: !each.startsWith("!"), test: matchesAny([each.replace(/^!/, "")]) }));
  return (file) => tests.findLast(({ test }) => test(file))?.adds ?? false;
}

/** A pattern that counts from `folder` as one from the root, with its "!" kept; undefined if it leaves the root. */
export function patternFrom(folder: string, pattern: string): string | undefined {
  const sign = pattern.startsWith("!") ? "!" : "";
  const joined = path.posix.join(escape(folder), tidyPattern(pattern.slice(sign.length).trim()));
  return /^\.\.(\/|$)/.test(joined) ? undefined : sign + (joined === "." ? "**" : joined);
}

/** The paths that match any of the patterns, in order. Following patterns visits fewer folders than a listing does. */
export async function findFiles(files: WorkspaceFiles, patterns: readonly string[]): Promise<string[]> {
  if (patterns.length === 0) return [];
  const { globSync } = await import("glob");
  const ignore = { childrenIgnored: ({ name }: { name: string }) => FOREIGN_FOLDERS.includes(name) };
  const found = globSync([...patterns], {
    cwd: files.root,
    posix: true,
    dot: true,
    nocase: false,
    noext: true,
    ignore,
  });
  return found.filter((file) => files.kind(path.posix.dirname(file)) === "directory").sort();
}

/** Drops what people write out of habit: a leading `./` or `/`, and a trailing `/`. */
export function tidyPattern(pattern: string): string {
  return pattern.replace(/^\.?\/+/, "").replace(/\/$/, "");
}

function compile(pattern: string): Minimatch {
  return new Minimatch(pattern, { dot: true, nocomment: true, nonegate: true, noext: true, platform: "linux" });
}
