import { LEVELS, type Level } from "../notes/categories.js";
import { series } from "../text/phrasing.js";
import { matchesAny } from "../workspace/globs.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { someOf, type ApiChange } from "./api-change.js";

const LEVEL_OF: Partial<Record<ApiChange["category"], Level>> = { breaking: "major", deprecated: "minor" };
const VERBS = { removed: "removes", changed: "changes", deprecated: "deprecates" } as const;

/** The changes of the highest category that these levels do not cover. Additions do not count. */
export function understated(
  workspace: Workspace,
  pack: Pack,
  changes: readonly ApiChange[],
  levels: readonly Level[],
): ApiChange[] {
  const isExcluded = matchesAny(workspace.config.gate?.exclude ?? []);
  const told = Math.max(0, ...levels.map((level) => LEVELS.indexOf(level)));
  const untold = changes.filter(
    ({ pack: name, category, file, isInternal }) =>
      name === pack.name &&
      !isInternal &&
      LEVELS.indexOf(LEVEL_OF[category] ?? "patch") > told &&
      !isExcluded(file) &&
      isDeclaredIn(workspace, pack, file),
  );
  const breaking = untold.filter(({ category }) => category === "breaking");
  return breaking.length > 0 ? breaking : untold;
}

/** What a pack only passes on from a shared pack is for the notes of that pack to tell. */
function isDeclaredIn(workspace: Workspace, pack: Pack, file: string): boolean {
  const owner = workspace.packFor(file);
  return owner === undefined || owner.dir === pack.dir;
}

/** As in "removes `A` and `B`, and changes `C` so that some uses no longer compile". */
export function describeUnderstated(changes: readonly ApiChange[]): string {
  const clauses = Object.entries(VERBS).flatMap(([kind, verb]) => {
    const own = changes.filter(({ change }) => change === kind);
    const names = [...new Set(own.map(({ subject, name }) => (subject === "import" ? `import ${name}` : name)))];
    return names.length === 0
      ? []
      : `${verb} ${someOf(names)}${kind === "changed" ? " so that some uses no longer compile" : ""}`;
  });
  return series(clauses, "and");
}
