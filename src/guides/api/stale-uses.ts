import { loadGuides } from "../guides.js";
import { locationOf, type GuidePage } from "../page.js";
import type { Location } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { LintScope } from "../../workspace/linter.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { DeclaredNames } from "../../library/declared-names.js";
import { librariesOf, type Library } from "../../library/libraries.js";
import { Api } from "./api.js";
import { Changelogs, type ChangelogEntry } from "./changelog-entry.js";
import type { Removals } from "./removed-by-change.js";
import { subjectFinder } from "./subject.js";
import { usesIn, type Use } from "./uses.js";

/** A use of something that a guide's libraries do not have, with all that is known of why. */
export interface StaleUse {
  readonly use: Use;
  readonly location: Location;
  readonly libraries: readonly Library[];
  readonly nearest: string | undefined;
  readonly entry: ChangelogEntry | undefined;
  /** In `check`, the file that the change takes it out of. */
  readonly removedFrom: string | undefined;
}

/** Those in the scope's files, and those anywhere of what a change removes. Each place counts once. */
export async function staleUses(
  workspace: Workspace,
  scope: LintScope,
  removals: Removals,
  declared: DeclaredNames,
): Promise<StaleUse[]> {
  const guides = await loadGuides(workspace);
  const pages = guides?.pages.filter((page) => removals.size > 0 || page.isMadeOf(scope.includes)) ?? [];
  if (pages.length === 0) return [];

  const all = await librariesOf(workspace);
  const subjectOf = subjectFinder(workspace, all);
  const changelogs = new Changelogs(workspace, all);
  const found = new Map<string, StaleUse>();
  for (const page of pages) {
    const libraries = subjectOf(page);
    const api = new Api(libraries, declared);
    const isAffected = page.isMadeOf(scope.includes) || api.reach.some(({ pack }) => removals.has(pack));
    if (libraries.length === 0 || !isAffected) continue;
    for (const use of usesIn(page.tree)) {
      const removedFrom = api.reach.map(({ pack }) => removals.get(pack)?.get(use.name)).find(Boolean);
      const isAsked = removedFrom !== undefined || (use.kind !== "other" && scope.includes(locationOf(use.node).file));
      if (!isAsked || !api.lacks(use)) continue;

      const entry = changelogs.farewellTo(use, api.reach);
      const isDoubtful = !api.isComplete || use.kind === "chain";
      if (isDoubtful && !entry && !removedFrom) continue;
      const location = locate(use, page, workspace);
      const stale = { use, location, libraries, nearest: api.nearestTo(use), entry, removedFrom };
      found.set(`${location.file}:${location.line}:${location.column} ${use.name}`, stale);
    }
  }
  return [...found.values()];
}

function locate({ node, offset, name }: Use, page: GuidePage, { files }: Workspace): Location {
  if (node.type === "code") return page.locateInCode(node, offset);
  // The span's position is that of its opening marks, and those differ among the forms of markup.
  const start = locationOf(node);
  const line = files.read(start.file, LIMITS.document).lineText(start.line);
  const column = line.indexOf(name, start.column - 1) + 1;
  return column > 0 ? { ...start, column } : start;
}
