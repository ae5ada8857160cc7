import { isTestGroup, type VersionGroup } from "../changelogs/version-groups.js";
import { Refusal, UsageError } from "../findings/errors.js";
import { isValid, type Note } from "../notes/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { faultsOfPack } from "./blockers.js";
import { awaitsTag, releaseOf, type Decision, type GroupRelease } from "./group-release.js";
import { causeToFollow } from "./requirements.js";

type Pending = ReadonlyMap<VersionGroup, readonly Note[]>;

/**
 * The groups to release: those that are `named` or else have notes, and those that must follow them. A group whose
 * manifest, record or changelog cannot be read is chosen with no release.
 */
export function chooseReleases(
  workspace: Workspace,
  pending: Pending,
  named: readonly VersionGroup[] | undefined,
  decision: Decision,
): Map<VersionGroup, GroupRelease | undefined> {
  const isDecided = decision.to !== undefined || decision.bump !== undefined;
  const decided = isDecided ? (named ?? groupsToDecide(pending, decision)) : [];
  const chosen = new Map<VersionGroup, GroupRelease | undefined>();
  const choose = (group: VersionGroup, cause: string): void => {
    const notes = pending.get(group)?.filter(isValid) ?? [];
    if (group.packs.some((pack) => faultsOfPack(workspace, pack).length > 0)) chosen.set(group, undefined);
    else if (decided.includes(group)) chosen.set(group, changed(releaseOf(workspace, group, notes, "", decision)));
    else if (cause || !awaitsTag(workspace, group, notes)) chosen.set(group, releaseOf(workspace, group, notes, cause));
  };
  for (const [group, notes] of pending) {
    if (named?.includes(group)) choose(group, "named, with no notes");
    else if (!named && (notes.length > 0 || decided.includes(group))) choose(group, "");
  }

  // A map's iterator also visits what is added meanwhile, so the dependents of dependents follow too.
  for (const release of chosen.values()) {
    for (const group of pending.keys()) {
      if (!release || chosen.has(group)) continue;
      const cause = group.packs.map((pack) => causeToFollow(workspace, pack, release, !named)).find(Boolean);
      if (cause) choose(group, `depends on ${cause.name}`);
    }
  }
  return chosen;
}

/** What `--to` and `--bump` are for where no pack is named: the repository's version, the packs with notes, or all. */
function groupsToDecide(pending: Pending, { to }: Decision): VersionGroup[] {
  const groups = [...pending.keys()];
  const choices = [
    groups.filter(({ isMain }) => isMain),
    groups.filter((group) => pending.get(group)?.length),
    groups.filter((group) => !isTestGroup(group)),
  ];
  const chosen = choices.find((each) => each.length > 0) ?? [];
  if (to === undefined || chosen.length <= 1) return chosen;
  throw new UsageError(
    `Each pack has its own version. Name the packs that become ${to}, pass --all, or set "release.lockstep" in the config.`,
  );
}

/** A release in which no version moves would publish nothing. Only a first release, with notes, may keep its version. */
function changed(release: GroupRelease): GroupRelease {
  const { group, version, notes } = release;
  if (notes.length > 0 || group.packs.some((pack) => pack.version !== version)) return release;
  throw new Refusal(
    `${group.packs[0].name} is at ${version} already, so nothing would be released. Give a higher version.`,
  );
}
