import compare from "semver/functions/compare.js";
import valid from "semver/functions/valid.js";
import type { InputFault } from "../text/input-fault.js";
import { quote } from "../text/phrasing.js";
import type { Manifest, Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { selectedBy, settingFault } from "./settings.js";

export interface VersionedPack extends Pack {
  readonly version: string;
  readonly manifest: Manifest;
}

/** Packs that share one version: all those in lockstep, or one pack by itself. */
export interface VersionGroup {
  readonly packs: readonly [VersionedPack, ...VersionedPack[]];
  /** The highest version among the packs. */
  readonly version: string;
  readonly isLockstep: boolean;
  /** Whether its version is the repository's: it is in lockstep, or it is the only pack that is not a test. */
  readonly isMain: boolean;
}

export function isVersioned(pack: Pack): pack is VersionedPack {
  return pack.version !== undefined;
}

/** Every pack that has a version, in its group. Throws an `InputFault` if the lockstep patterns match no pack. */
export function versionGroups(workspace: Workspace): Promise<VersionGroup[]> {
  return workspace.cached(findGroups);
}

async function findGroups(workspace: Workspace): Promise<VersionGroup[]> {
  const packs = (await workspace.packs()).filter(isVersioned);
  const inLockstep = lockstepPacks(workspace, packs);
  const others = packs.filter((pack) => !inLockstep.includes(pack));
  const published = others.filter(({ isTest }) => !isTest);
  const main = inLockstep.length === 0 && published.length === 1 ? published[0] : undefined;
  const single = others.map((pack): VersionGroup => ({
    packs: [pack],
    version: pack.version,
    isLockstep: false,
    isMain: pack === main,
  }));
  const [first, ...rest] = inLockstep;
  if (!first) return single;
  const versions = inLockstep.map(({ version }) => version).filter((version) => valid(version));
  const version = versions.sort(compare).at(-1) ?? first.version;
  return [{ packs: [first, ...rest], version, isLockstep: true, isMain: true }, ...single];
}

function lockstepPacks(workspace: Workspace, packs: readonly VersionedPack[]): readonly VersionedPack[] {
  const setting = workspace.config.release?.lockstep;
  if (!Array.isArray(setting)) return setting ? packs : [];
  const isSelected = selectedBy(setting);
  const selected = packs.filter(({ dir }) => isSelected(dir));
  const [fault] = selected.length === 0 ? unmatchedPatterns(workspace, packs) : [];
  if (fault) throw fault;
  return selected;
}

/** The lockstep patterns that match none of these packs, which is most likely a typo. */
export function unmatchedPatterns(workspace: Workspace, packs: readonly VersionedPack[]): InputFault[] {
  const setting = workspace.config.release?.lockstep;
  return (Array.isArray(setting) ? setting : []).flatMap((pattern, index) => {
    if (pattern.startsWith("!") || packs.map(({ dir }) => dir).some(selectedBy([pattern]))) return [];
    const problem = `The lockstep pattern ${quote(pattern)} matches no folder of a pack that has a version.`;
    const cure = `Correct or remove it. A pack's folder is written like ${quote(packs[0]?.dir ?? "cpp/src")}.`;
    return settingFault(workspace, ["lockstep", index], problem, cure);
  });
}

/** The packs of a group that users install. A group of tests alone counts as those. */
export function publishedPacks({ packs }: VersionGroup): readonly VersionedPack[] {
  return packs.some(({ isTest }) => !isTest) ? packs.filter(({ isTest }) => !isTest) : packs;
}

export function isTestGroup({ packs }: VersionGroup): boolean {
  return packs.every(({ isTest }) => isTest);
}
