import { Refusal, UsageError } from "../findings/errors.js";
import { runRules } from "../findings/rule.js";
import { InputFault } from "../text/input-fault.js";
import { nearest } from "../text/nearest.js";
import { quote, series } from "../text/phrasing.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { packManifest } from "../changelogs/rules/pack-manifest.js";
import { isVersioned, versionGroups, type VersionedPack, type VersionGroup } from "../changelogs/version-groups.js";

/** Which packs a command is about. Without any of these, the command chooses the packs. */
export interface Selection {
  /** A folder in the workspace, from which folders in `packs` count. By default, the current folder. */
  readonly cwd?: string | undefined;
  /** Packs, by name or folder. */
  readonly packs?: readonly string[] | undefined;
  /** Takes the packs in at least one plain group and in no group written with `-`. */
  readonly groups?: readonly string[] | undefined;
  /** Takes every pack that has a version. */
  readonly all?: boolean | undefined;
}

/** The packs that can be released. A manifest that cannot be read might be one of them, so that is refused. */
export async function versionedPacks(workspace: Workspace): Promise<VersionedPack[]> {
  const packs = await workspace.packs();
  refuseBadManifests(packs.filter((pack) => pack.manifest instanceof InputFault && !pack.isTest));
  return packs.filter(isVersioned);
}

/** As `versionedPacks`, in the groups that share a version. */
export async function readableGroups(workspace: Workspace): Promise<VersionGroup[]> {
  await versionedPacks(workspace);
  return versionGroups(workspace);
}

/** The groups of the packs that `selection` names, or undefined if it names none. */
export async function namedGroups(workspace: Workspace, selection: Selection): Promise<VersionGroup[] | undefined> {
  const named = await namedPacks(workspace, selection);
  return named && (await versionGroups(workspace)).filter(({ packs }) => packs.some((pack) => named.includes(pack)));
}

export function refuseBadManifests(packs: readonly Pack[]): void {
  const findings = packs.flatMap((pack) => runRules([packManifest], pack));
  if (findings.length > 0) throw new Refusal("Nothing was changed, since a manifest must be fixed first.", findings);
}

/** The packs that `selection` names, or undefined if it names none. */
export async function namedPacks(workspace: Workspace, selection: Selection): Promise<VersionedPack[] | undefined> {
  const { packs: names = [], groups = [], all, cwd } = selection;
  if (names.length === 0 && groups.length === 0 && !all) return undefined;
  const candidates = await versionedPacks(workspace);

  const byName = await Promise.all(names.map((name) => workspace.findPack(name, cwd)));
  const unversioned = byName.find((pack) => !isVersioned(pack));
  if (unversioned) {
    throw new Refusal(
      `${unversioned.name} is never released, since it has no version. Give ${unversioned.manifestPath} one.`,
    );
  }
  const byGroup = groups.length > 0 ? inGroups(candidates, groups) : all ? candidates : [];
  const chosen = new Set([...byName, ...byGroup]);
  return candidates.filter((pack) => chosen.has(pack));
}

function inGroups(packs: readonly VersionedPack[], groups: readonly string[]): VersionedPack[] {
  const wanted = groups.filter((group) => !group.startsWith("-"));
  const unwanted = groups.filter((group) => group.startsWith("-")).map((group) => group.slice(1));
  if (wanted.length === 0)
    throw new UsageError('--groups needs at least one group without a minus sign, as in "--groups java,-test".');
  const isIn = (pack: Pack, names: readonly string[]): boolean => names.some((name) => pack.groups.includes(name));
  const known = [...new Set(packs.flatMap((pack) => pack.groups))].sort();
  if (wanted.some((group) => known.includes(group)))
    return packs.filter((pack) => isIn(pack, wanted) && !isIn(pack, unwanted));

  const guess = wanted.map((group) => nearest(group, known)).find(Boolean);
  const cure = guess ? `Did you mean ${quote(guess)}?` : `The groups are: ${known.join(", ") || "none"}.`;
  throw new UsageError(`No pack with a version is in ${series(wanted.map(quote), "or")}. ${cure}`);
}
