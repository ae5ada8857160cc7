import valid from "semver/functions/valid.js";
import { isValid, pendingNotes, type Level, type ValidNote } from "../notes/index.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { count } from "../text/phrasing.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { writeSection } from "../changelogs/changelog.js";
import { historyOf } from "../changelogs/history.js";
import { isVersioned, type VersionedPack } from "./select.js";
import { highestLevel, lowersPreOne, nextVersion, type NextVersion } from "./version.js";

/** One pack's step to a new version. */
export interface PackRelease {
  readonly name: string;
  /** The pack's folder, from the workspace root. */
  readonly dir: string;
  /** The version in the manifest. */
  readonly oldVersion: string;
  readonly newVersion: string;
  readonly level: Level;
  /** Why the pack gets this version, for people. */
  readonly reason: string;
  /** The paths of the notes that are folded in. */
  readonly notes: readonly string[];
  /** The changelog's new section. Empty for `post-release`. */
  readonly section: string;
}

/** What `notes` make of a pack. `cause` is why it is released if it has none. */
export function releaseOf(
  workspace: Workspace,
  pack: VersionedPack,
  notes: readonly ValidNote[],
  cause: string,
): PackRelease {
  const wanted = highestLevel(notes.map((note) => note.category.level));
  const { version, level, remark } = raise(workspace, pack, wanted);
  const highest = notes.find((note) => note.category.level === wanted)?.category.name;
  const why = highest ? `${count(notes.length, "note")}, ${notes.length > 1 ? "up to " : ""}${highest}` : cause;
  return {
    name: pack.name,
    dir: pack.dir,
    oldVersion: pack.version,
    newVersion: version,
    level,
    reason: remark ? `${why}; ${remark}` : why,
    notes: notes.map((note) => note.path),
    section: writeSection(version, pack.kind, notes),
  };
}

/** The release that each of these packs would get from its sound notes. A pack with none, or with no good version, has none. */
export function upcomingReleases(workspace: Workspace, packs: readonly Pack[]): PackRelease[] {
  if (workspace.config.disable?.includes("notes")) return [];
  const versioned = packs.filter(isVersioned).filter((pack) => valid(pack.version));
  return [...pendingNotes(workspace, versioned)].flatMap(([pack, notes]) => {
    const sound = notes.filter(isValid);
    const release = sound.length > 0 ? attempt(() => releaseOf(workspace, pack, sound, "")) : [];
    return release instanceof InputFault ? [] : release;
  });
}

/** The version that a note of this level would lead to by itself, if the pack has a good version. */
export function versionAfter(workspace: Workspace, pack: Pack, level: Level): string | undefined {
  const next = isVersioned(pack) && valid(pack.version) ? attempt(() => raise(workspace, pack, level)) : undefined;
  return next instanceof InputFault ? undefined : next?.version;
}

function raise(workspace: Workspace, pack: VersionedPack, level: Level): NextVersion {
  const lastRelease = historyOf(workspace, pack).record?.version;
  return nextVersion({ current: pack.version, lastRelease, level, lowersPreOne: lowersPreOne(workspace) });
}
