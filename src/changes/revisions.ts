import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";

/** Two revisions of a workspace, and the files that differ between them. */
export interface Revisions {
  readonly before: Workspace;
  readonly after: Workspace;
  readonly touched: readonly string[];
}

/** Whether a change to this file can change a library, a query or a suite. */
export function canAffectApi(file: string): boolean {
  return /\.(ql[ls]?|ya?ml)$/.test(file);
}

/** A file that either revision skips is not compared, so that a new `ignore` pattern does not look like a removal. */
export async function revisionsOf(after: Workspace, change: Change): Promise<Revisions> {
  const before = await change.openBase();
  const touched = [...change.changed, ...change.deleted].filter(
    (file) => canAffectApi(file) && !before.skips(file) && !after.skips(file),
  );
  return { before, after, touched };
}
