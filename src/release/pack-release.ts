import { historyOf, packsKeepHistory, readChangelog, sharedChangelogPath } from "../changelogs/history.js";
import { LinkLabels } from "../changelogs/link-labels.js";
import type { VersionedPack } from "../changelogs/version-groups.js";
import { writeSection, type SectionNote } from "../changelogs/write-section.js";
import type { Level, ValidNote } from "../notes/index.js";
import type { Workspace } from "../workspace/workspace.js";
import { describeNotes, type GroupRelease } from "./group-release.js";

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
  /** The paths of its notes, with those in the repository's own notes folder. */
  readonly notes: readonly string[];
  /**
   * The changelog's new section. Packs in lockstep with no changelog of their own all have the same one. It is empty
   * for `post-release`, and for a test pack that only follows the lockstep version.
   */
  readonly section: string;
  /** Present for a pack that shares its version with others. */
  readonly lockstep?: true;
}

/** Each pack's part in these releases. `date` is for a changelog whose headings have one. */
export function packReleases(workspace: Workspace, releases: readonly GroupRelease[], date: string): PackRelease[] {
  const sharedPath = sharedChangelogPath(workspace);
  const shared = sharedPath === undefined ? undefined : readChangelog(workspace, sharedPath);
  const labels = new LinkLabels(shared?.source.text);
  return releases.flatMap((release, index) => {
    const { group, version, level, remark } = release;
    const facts = { version, date, name: group.isMain || !sharedPath ? undefined : group.packs[0].name };
    const options = { labels, takesUnreleased: index === 0 };
    const groupSection = packsKeepHistory(workspace)
      ? undefined
      : writeSection(shared, facts, sectionNotes(release.notes), options);
    return group.packs.map((pack) => {
      const notes = release.notes.filter(({ home }) => (home.kind === "shared" ? !pack.isTest : home.dir === pack.dir));
      const why = describeNotes(notes) ?? (release.notes.length > 0 ? "in lockstep" : release.cause);
      return {
        name: pack.name,
        dir: pack.dir,
        oldVersion: pack.version,
        newVersion: version,
        level,
        reason: [why, remark].filter(Boolean).join("; "),
        notes: notes.map(({ path }) => path),
        section: groupSection ?? ownSection(workspace, release, pack, notes, date),
        ...(group.isLockstep && { lockstep: true }),
      };
    });
  });
}

export function sectionNotes(notes: readonly ValidNote[]): SectionNote[] {
  return notes.map((note) => ({ note, pack: note.home.kind === "shared" ? undefined : note.home.name }));
}

function ownSection(
  workspace: Workspace,
  { group, version }: GroupRelease,
  pack: VersionedPack,
  notes: readonly ValidNote[],
  date: string,
): string {
  const history = historyOf(workspace, pack);
  const isAlongside = group.isLockstep && pack.isTest && group.packs.some(({ isTest }) => !isTest);
  if (isAlongside && notes.length === 0 && !history.wasReleased) return "";
  const own = notes.map((note) => ({ note, pack: undefined }));
  return writeSection(history.changelog, { version, date, name: history.changelog?.newest?.name }, own);
}
