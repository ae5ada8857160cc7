import { Minimatch } from "minimatch";

/** A test for workspace paths. A pattern that matches a folder also matches everything in it. */
export function matchesAny(patterns: readonly string[]): (file: string) => boolean {
  let matchers: Minimatch[] | undefined;
  return (file) => {
    matchers ??= patterns.map(tidyPattern).flatMap((pattern) => [compile(pattern), compile(`${pattern}/**`)]);
    return matchers.some((matcher) => matcher.match(file));
  };
}

/** Drops what people write out of habit: a leading `./` or `/`, and a trailing `/`. */
export function tidyPattern(pattern: string): string {
  return pattern.replace(/^\.?\/+/, "").replace(/\/$/, "");
}

function compile(pattern: string): Minimatch {
  return new Minimatch(pattern, { dot: true, nocomment: true, nonegate: true, noext: true, platform: "linux" });
}
