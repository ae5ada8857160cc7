import { historyOf, packsKeepHistory } from "../changelogs/history.js";
import type { VersionedPack, VersionGroup } from "../changelogs/version-groups.js";
import type { Dependency, Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Setting } from "./edit-manifests.js";
import { followsWorkspace, rewrittenRange, type Move } from "./ranges.js";

/** The new version of each group that gets one. */
export type NewVersions = Iterable<{ readonly group: VersionGroup; readonly version: string }>;

/** The new versions, and each requirement that must follow them, in any pack: otherwise it would no longer resolve. */
export function manifestSettings(workspace: Workspace, packs: readonly Pack[], versions: NewVersions): Setting[] {
  const steps = [...versions];
  const moves = new Map(
    steps.flatMap(({ group, version }) => group.packs.map((pack) => [pack.name, { pack, group, version }] as const)),
  );
  const own = steps.flatMap(({ group, version }) =>
    group.packs.filter((pack) => pack.version !== version).map((pack) => ({ pack, keys: ["version"], value: version })),
  );
  const required = packs.flatMap((dependent) =>
    dependent.requirements.flatMap(({ name, range, section, key, prefix }) => {
      const { pack, group, version } = moves.get(name) ?? {};
      const value =
        pack && group && version && rewrittenRange(range, moveOf(workspace, pack, group, version, dependent));
      return value && value !== range ? { pack: dependent, keys: [section, key], value: prefix + value } : [];
    }),
  );
  return [...own, ...required];
}

/**
 * The pack of `group` for whose new version `dependent` must be released too. That is so if its manifest changes.
 * With `bundles`, it is also so if it was released before and takes whatever version there is when it is published.
 */
export function causeToFollow(
  workspace: Workspace,
  dependent: VersionedPack,
  { group, version }: { readonly group: VersionGroup; readonly version: string },
  bundles: boolean,
): VersionedPack | undefined {
  const wasReleased = (): boolean =>
    packsKeepHistory(workspace)
      ? historyOf(workspace, dependent).wasReleased
      : !dependent.isTest && dependent.version !== "0.0.0";
  const follows = (pack: VersionedPack, { range, section }: Dependency): boolean => {
    if (rewrittenRange(range, moveOf(workspace, pack, group, version, dependent)))
      return !dependent.isTest || wasReleased();
    const takesAny = followsWorkspace(range) || (/^[*xX]$/.test(range) && section === "dependencies");
    return bundles && takesAny && wasReleased();
  };
  return group.packs.find((pack) =>
    dependent.requirements.some((each) => each.name === pack.name && follows(pack, each)),
  );
}

function moveOf(workspace: Workspace, pack: VersionedPack, group: VersionGroup, to: string, dependent: Pack): Move {
  const lastRelease = packsKeepHistory(workspace) ? historyOf(workspace, pack).record?.version : undefined;
  const isMember = dependent.version === undefined || group.packs.some((each) => each === dependent);
  return { from: [pack.version, lastRelease ?? group.version], to, isLockstep: group.isLockstep && isMember };
}
