import { isValid, pendingNotes } from "../notes/index.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { editManifests, type Setting } from "./edit-manifests.js";
import { historyOf } from "../changelogs/history.js";
import { faultsOfPack, refuseHomelessNotes, review, unversionedWithNotes } from "./blockers.js";
import { releaseOf, type PackRelease } from "./pack-release.js";
import type { ReleasePlan } from "./plan.js";
import { followsWorkspace, rewrittenRange, type Move } from "./ranges.js";
import { earlierReleases, recordRelease } from "./record-release.js";
import { namedPacks, refuseBadManifests, versionedPacks, type Selection, type VersionedPack } from "./select.js";

export interface ReleaseOptions extends Selection {
  /** Also refuse notes that could be released, but have findings. */
  readonly strict?: boolean | undefined;
}

type Releases = Map<VersionedPack, PackRelease>;

/** Works out a release, and changes nothing. Throws a `Refusal` that names every file in its way. */
export async function planNewRelease(workspace: Workspace, options: ReleaseOptions): Promise<ReleasePlan> {
  const everyPack = await workspace.packs();
  if (everyPack.length === 0) refuseHomelessNotes(workspace);
  const named = await namedPacks(workspace, options);
  const candidates = named ?? (await versionedPacks(workspace));
  const pending = new Map([...pendingNotes(workspace, candidates)].filter(([, notes]) => named || notes.length > 0));
  const broken = new Map([...pending.keys()].map((pack) => [pack, faultsOfPack(workspace, pack)]));

  const validNotes = (pack: VersionedPack) => pending.get(pack)?.filter(isValid) ?? [];
  const releases: Releases = new Map();
  for (const [pack, faults] of broken) {
    if (faults.length === 0) releases.set(pack, releaseOf(workspace, pack, validNotes(pack), "named, with no notes"));
  }
  const others = candidates.filter((pack) => !pending.has(pack));
  if (!named) addDependents(workspace, others, releases);
  const taken = [...releases].flatMap(([pack, release]) => earlierReleases(historyOf(workspace, pack), release));
  const overlooked = named ? [] : unversionedWithNotes(workspace, everyPack);
  const warnings = [
    ...overlooked,
    ...(await review(workspace, pending, [...broken.values(), taken].flat(), options.strict ?? false)),
  ];

  const ordered = candidates.flatMap((pack) => {
    const release = releases.get(pack);
    return release ? [{ pack, release }] : [];
  });
  const versions = ordered.map(({ pack, release }): Setting => ({
    pack,
    keys: ["version"],
    value: release.newVersion,
  }));
  const actions = [
    ...editManifests(workspace, [...versions, ...leftRanges(everyPack, movesOf(workspace, releases))]),
    ...ordered.flatMap(({ pack, release }) => recordRelease(historyOf(workspace, pack), release, validNotes(pack))),
  ];
  const packs = ordered.map(({ release }) => release);
  return { root: workspace.root, command: "release", resumed: false, packs, actions, warnings };
}

/** A map's iterator also visits what is added meanwhile, so the dependents of dependents follow too. */
function addDependents(workspace: Workspace, candidates: readonly VersionedPack[], releases: Releases): void {
  for (const [released, release] of releases) {
    for (const pack of candidates) {
      const follows = pack.dependencies.some(
        ({ name, range }) =>
          name === released.name &&
          (followsWorkspace(range) || rewrittenRange(range, moveOf(workspace, released, release))),
      );
      if (!follows || releases.has(pack) || !historyOf(workspace, pack).wasReleased) continue;
      refuseBadManifests([pack]);
      releases.set(pack, releaseOf(workspace, pack, [], `depends on ${released.name}`));
    }
  }
}

function moveOf(workspace: Workspace, pack: VersionedPack, { newVersion }: PackRelease): Move {
  return { from: [pack.version, historyOf(workspace, pack).record?.version ?? pack.version], to: newVersion };
}

function movesOf(workspace: Workspace, releases: Releases): Map<string, Move> {
  return new Map([...releases].map(([pack, release]) => [pack.name, moveOf(workspace, pack, release)]));
}

/** Packs that are not released get their ranges rewritten too, or the workspace would no longer resolve. */
function leftRanges(packs: readonly Pack[], moves: ReadonlyMap<string, Move>): Setting[] {
  return packs.flatMap((pack) =>
    pack.dependencies.flatMap(({ name, range, section }) => {
      const move = moves.get(name);
      const value = move && rewrittenRange(range, move);
      return value ? [{ pack, keys: [section, name], value }] : [];
    }),
  );
}
