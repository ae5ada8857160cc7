import { changeSince, type Change } from "../workspace/change.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ApiChange, Diff } from "./api-change.js";
import { apiChanges, changesOfPack, suiteChanges, withoutSymbol } from "./compare.js";
import { lastRelease } from "./last-release.js";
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

/**
 * The branch's changes that a pack's notes should tell. No user can depend on an internal name, or on one that the last
 * release did not have, so taking it away is left out.
 */
export async function changesToTell(branch: Branch, pack: Pack): Promise<ApiChange[]> {
  const { before, after, touched } = branch;
  const own = branch.changes.filter((change) => change.pack === pack.name && !change.isInternal);
  const takesAway = ({ category }: ApiChange) => category === "breaking" || category === "deprecated";
  const earlier = own.some(takesAway) ? before.packAt(pack.dir) : undefined;
  const release = earlier && (await lastRelease(before, earlier));
  // A new pack starts at 0.0.0 or 0.0.1-dev.
  const isNew = /^0\.0\.(0$|[01]-)/.test(pack.version ?? "");
  if (!release) return isNew ? own.filter((change) => !takesAway(change)) : own;
  // Opened by its difference from the base, the release shares all other files, and what was parsed from them.
  const atRelease = await (await changeSince(before, release)).openBase();
  const released = await changesOfPack({ before: atRelease, after, touched }, pack);
  const keyOf = ({ category, name }: ApiChange) => `${category} ${name}`;
  const keys = new Set(released.map(keyOf));
  return own.filter((change) => !takesAway(change) || keys.has(keyOf(change)));
}

async function compareBranch(workspace: Workspace, change: Change): Promise<Branch> {
  const revisions = await revisionsOf(workspace, change);
  const packs = new Set(
    revisions.touched.flatMap((file) => [revisions.before, workspace].map((each) => each.packFor(file)?.name)),
  );
  return { ...revisions, change, changes: await apiChanges(revisions, (name) => packs.has(name)) };
}
