import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ApiChange, Diff } from "./api-change.js";
import { apiChanges, suiteChanges, withoutSymbol } from "./compare.js";
import type { DeclarationChange } from "./library/comparison.js";
import { revisionsOf, type Revisions } from "./revisions.js";

/** What a branch does to the packs whose files it touched. */
export interface Branch extends Revisions {
  readonly change: Change;
  readonly changes: readonly (ApiChange | DeclarationChange)[];
}

const branches = new WeakMap<Change, Promise<Branch>>();

/** The rules and the summary of `check` share one comparison. */
export function readBranch(workspace: Workspace, change: Change): Promise<Branch> {
  const branch = branches.get(change) ?? compareBranch(workspace, change);
  branches.set(change, branch);
  return branch;
}

export async function diffOfBranch(workspace: Workspace, change: Change): Promise<Diff> {
  const branch = await readBranch(workspace, change);
  return { changes: branch.changes.map(withoutSymbol), suites: await suiteChanges(branch) };
}

async function compareBranch(workspace: Workspace, change: Change): Promise<Branch> {
  const revisions = await revisionsOf(workspace, change);
  const packs = new Set(
    revisions.touched.flatMap((file) => [revisions.before, workspace].map((each) => each.packFor(file)?.name)),
  );
  return { ...revisions, change, changes: await apiChanges(revisions, (name) => packs.has(name)) };
}
