import { InputFault, startOf } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { readYamlMapping } from "../text/yaml.js";
import { matchesAny } from "../workspace/globs.js";
import { CONFIG_FILES } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";

/** An error at the place in the config where a `release` setting is written. */
export function settingFault(
  { files }: Workspace,
  keys: (string | number)[],
  problem: string,
  cure: string,
): InputFault {
  const source = CONFIG_FILES.map((file) => files.readIfPresent(file, LIMITS.settings)).find(Boolean);
  const span = source && readYamlMapping(source).valueSpan("release", ...keys);
  return new InputFault("syntax", source?.locate(span?.start ?? 0) ?? startOf("qlpress.yml"), problem, cure);
}

/** A test for a list of patterns in which "!" takes paths out. The last pattern that matches decides. */
export function selectedBy(patterns: readonly string[]): (path: string) => boolean {
  const tests = patterns.map((pattern) => ({
    takes: !pattern.startsWith("!"),
    matches: matchesAny([pattern.replace(/^!/, "")]),
  }));
  const byDefault = tests.length > 0 && tests.every(({ takes }) => !takes);
  return (path) => tests.findLast(({ matches }) => matches(path))?.takes ?? byDefault;
}
