import { librariesOf, reachOf, type Library, type QlSymbol } from "../../library/index.js";
import type { Location } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { LintScope } from "../../workspace/linter.js";
import type { Workspace } from "../../workspace/workspace.js";
import { loadGuides } from "../guides.js";
import { locationOf, type GuidePage } from "../page.js";
import { removalEntry, type ChangelogEntry } from "./changelog-entry.js";
import { areAllNamesKnown, isUndeclared } from "./names.js";
import type { Removals } from "./removed-by-change.js";
import { GuideScope } from "./scope.js";
import { subjectFinder } from "./subject.js";
import { codeOf, type GuideCode, type Use } from "./uses.js";

/** A use of something that a guide's libraries do not have, with all that is known about why. */
export interface StaleUse {
  readonly use: Use;
  readonly location: Location;
  readonly libraries: readonly Library[];
  /** The classes or modules that it was looked up in, where those are known. */
  readonly owners: readonly QlSymbol[] | undefined;
  /** Whether nothing in the libraries has its name. */
  readonly isUndeclared: boolean;
  readonly entry: ChangelogEntry | undefined;
  /** In `check`, the file that the change removes it from. */
  readonly removedFrom: string | undefined;
}

/** The stale uses in the scope's files, and those anywhere that a change causes. Each place counts once. */
export async function staleUses(workspace: Workspace, scope: LintScope, removals: Removals): Promise<StaleUse[]> {
  const subjectOf = subjectFinder(workspace, await librariesOf(workspace));
  const found = new Map<string, StaleUse>();
  for (const page of (await loadGuides(workspace))?.pages ?? []) {
    const libraries = subjectOf(page);
    const removed = reachOf(libraries).flatMap(({ pack }) => removals.get(pack) ?? []);
    if (libraries.length === 0 || (removed.length === 0 && !page.isMadeOf(scope.includes))) continue;

    const code = codeOf(page.tree);
    const guideScope = new GuideScope(libraries, code);
    let before: Promise<(use: Use) => boolean> | undefined;
    for (const use of code.uses) {
      const removedFrom = removed.map((names) => names.get(use.name)).find(Boolean);
      const isInScope = scope.includes(locationOf(use.node).file);
      if (!isInScope && !removedFrom && !(use.member && removed.length > 0)) continue;
      const owners = use.member && guideScope.ownersWithout(use.member);
      const checksName = owners !== undefined || removedFrom !== undefined || (isInScope && use.kind !== "other");
      const undeclared = checksName && isUndeclared(use, libraries);
      if (!owners && !undeclared) continue;
      if (!isInScope && (await (before ??= staleAtBase(libraries, code, scope)))(use)) continue;

      const entry = undeclared ? await removalEntry(use, reachOf(libraries)) : undefined;
      const isCertain = owners !== undefined || (use.kind !== "chain" && areAllNamesKnown(libraries));
      if (!isCertain && !entry && !removedFrom) continue;
      const location = locate(use, page, workspace);
      const stale = { use, location, libraries, owners, isUndeclared: undeclared, entry, removedFrom };
      found.set(`${location.file}:${location.line}:${location.column} ${use.name}`, stale);
    }
  }
  return [...found.values()];
}

/** Tells whether a use was already stale before the change. */
async function staleAtBase(libraries: readonly Library[], code: GuideCode, { change }: LintScope) {
  const all = change ? await librariesOf(await change.openBase()) : [];
  const earlier = all.filter((each) => libraries.some(({ pack }) => pack.dir === each.pack.dir));
  const scope = new GuideScope(earlier, code);
  return (use: Use) => earlier.length > 0 && use.member !== undefined && scope.ownersWithout(use.member) !== undefined;
}

function locate({ node, offset, name }: Use, page: GuidePage, { files }: Workspace): Location {
  if (node.type === "code") return page.locateInCode(node, offset);
  // The span's position is that of its opening marks, and those differ among the forms of markup.
  const start = locationOf(node);
  const line = files.read(start.file, LIMITS.document).lineText(start.line);
  const column = line.indexOf(name, start.column - 1) + 1;
  return column > 0 ? { ...start, column } : start;
}
