import path from "node:path";
import { escape, Minimatch } from "minimatch";

/** A test for workspace paths. A pattern that matches a folder also matches everything in it. */
export function matchesAny(patterns: readonly string[]): (file: string) => boolean {
  return matchesExactly(patterns.map(tidyPattern).flatMap((pattern) => [pattern, `${pattern}/**`]));
}

/** A test for the paths that a glob finds with these patterns. */
export function matchesExactly(patterns: readonly string[]): (file: string) => boolean {
  // Comparing the plain end of a pattern first is many times quicker, which counts for every file of a repository.
  const tests = patterns.map((pattern) => ({ end: pattern.split(/[^\w.-]/).at(-1) ?? "", matcher: compile(pattern) }));
  return (file) => tests.some(({ end, matcher }) => file.endsWith(end) && matcher.match(file));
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

/** Drops what people write out of habit: a leading `./` or `/`, and a trailing `/`. */
export function tidyPattern(pattern: string): string {
  return pattern.replace(/^\.?\/+/, "").replace(/\/$/, "");
}

function compile(pattern: string): Minimatch {
  return new Minimatch(pattern, { dot: true, nocomment: true, nonegate: true, noext: true, platform: "linux" });
}
