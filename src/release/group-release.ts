import compare from "semver/functions/compare.js";
import diff from "semver/functions/diff.js";
import valid from "semver/functions/valid.js";
import { historyOf, packsKeepHistory, readChangelog, sharedChangelogPath } from "../changelogs/history.js";
import type { VersionGroup } from "../changelogs/version-groups.js";
import { Refusal } from "../findings/errors.js";
import { toFinding, type Finding } from "../findings/finding.js";
import { LEVELS, type Level, type ValidNote } from "../notes/index.js";
import { startOf } from "../text/input-fault.js";
import { count } from "../text/phrasing.js";
import type { Workspace } from "../workspace/workspace.js";
import { notesStay } from "./group-notes.js";
import { lastTag } from "./tags.js";
import {
  developmentSuffix,
  highestLevel,
  lowersPreOne,
  nextVersion,
  withoutPrerelease,
  type NextVersion,
} from "./version.js";

/** A version that is decided by hand. */
export interface Decision {
  /** The new version. */
  readonly to?: string | undefined;
  /** How far the version rises, whatever the notes say. */
  readonly bump?: Level | undefined;
}

/** One group's step to a new version. */
export interface GroupRelease extends NextVersion {
  readonly group: VersionGroup;
  readonly notes: readonly ValidNote[];
  /** Why the group is released, if it has no notes. */
  readonly cause: string;
}

export function releaseOf(
  workspace: Workspace,
  group: VersionGroup,
  notes: readonly ValidNote[],
  cause: string,
  { to, bump }: Decision = {},
): GroupRelease {
  const release = { group, notes, cause };
  if (bump) return { ...release, ...raise(workspace, group, bump, false), remark: `--bump ${bump}` };
  if (to === undefined) return { ...release, ...raise(workspace, group, levelOf(notes)) };

  const { name } = group.packs.find(({ version }) => version === group.version) ?? group.packs[0];
  const isLower = compare(to, group.version) < 0;
  if (isLower && !takesBackDevelopment(workspace, group, to)) {
    throw new Refusal(
      `${name} is at ${group.version}, and a release cannot lower that to ${to}. Give a higher version.`,
    );
  }
  const level = LEVELS.find((each) => diff(group.version, to)?.endsWith(each)) ?? "patch";
  return { ...release, version: to, level, remark: `--to ${to}${isLower ? ", a lower development version" : ""}` };
}

/** Nobody has a development version, so one may give way to a lower one that is still above the last release. */
function takesBackDevelopment(workspace: Workspace, group: VersionGroup, to: string): boolean {
  const isDevelopment = (version: string): boolean =>
    version.endsWith(`-${developmentSuffix(workspace, group.packs[0])}`);
  if (!isDevelopment(group.version) || !isDevelopment(to)) return false;
  const shared = sharedChangelogPath(workspace);
  const released = [
    lastTag(workspace, group)?.version,
    group.isMain && shared ? readChangelog(workspace, shared)?.newest?.version : undefined,
    ...group.packs.flatMap((pack) =>
      [historyOf(workspace, pack).record?.version, pack.version].filter((each) => each && !isDevelopment(each)),
    ),
  ];
  return released.every((version) => !version || !valid(version) || compare(version, to) < 0);
}

/** The version that notes of this level lead to. */
export function raise(
  workspace: Workspace,
  group: VersionGroup,
  level: Level,
  lowers = lowersPreOne(workspace, group.packs[0]),
): NextVersion {
  const hasRecord = packsKeepHistory(workspace) && !group.isLockstep;
  const lastRelease = hasRecord ? historyOf(workspace, group.packs[0]).record?.version : undefined;
  return nextVersion({ current: group.version, lastRelease, level, lowersPreOne: lowers });
}

/** Where notes stay, whether the manifests already have the version that these notes lead to, and only its tag is missing. */
export function awaitsTag(workspace: Workspace, group: VersionGroup, notes: readonly ValidNote[]): boolean {
  const tag = notesStay(workspace) && notes.length > 0 ? lastTag(workspace, group) : undefined;
  if (!tag || group.packs.some(({ version }) => version !== group.version)) return false;
  return raise(workspace, { ...group, version: tag.version }, levelOf(notes)).version === group.version;
}

/** A warning if a version that was decided by hand is lower than the notes call for. */
export function belowNotes(workspace: Workspace, { group, notes, version }: GroupRelease): Finding[] {
  const note = highestNote(notes);
  const wanted = note && raise(workspace, group, note.category.level).version;
  if (!note || !wanted || compare(withoutPrerelease(version), wanted) >= 0) return [];
  const problem = `A ${note.category.name} note calls for ${wanted}, but the new version is ${version}.`;
  const cure = "Choose a higher version, or correct the note's category.";
  return [toFinding("version-mismatch", { ...startOf(note.path), severity: "warning", problem, cure })];
}

/** "1 note, fix" or "3 notes, up to feature". */
export function describeNotes(notes: readonly ValidNote[]): string | undefined {
  const highest = highestNote(notes)?.category.name;
  return highest && `${count(notes.length, "note")}, ${notes.length > 1 ? "up to " : ""}${highest}`;
}

function levelOf(notes: readonly ValidNote[]): Level {
  return highestLevel(notes.map((note) => note.category.level));
}

function highestNote(notes: readonly ValidNote[]): ValidNote | undefined {
  const level = levelOf(notes);
  return notes.find((note) => note.category.level === level);
}
