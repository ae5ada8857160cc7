import valid from "semver/functions/valid.js";
import { isVersioned } from "../changelogs/version-groups.js";
import { DEFAULT_TAGS } from "../notes/released.js";
import { count } from "../text/phrasing.js";
import type { Workspace } from "../workspace/workspace.js";
import { configText } from "./config.js";
import { recentBumps } from "./layout/bumps.js";
import { detectChangelog, packsKeepOwnHistory } from "./layout/changelog.js";
import { detectLockstep } from "./layout/lockstep.js";
import { detectNotesFolder, releasedNotes } from "./layout/notes-folder.js";
import { newestReleaseTag, tagSetting } from "./layout/tags.js";
import { detectVersionFiles } from "./layout/version-files.js";

export interface Layout {
  /** What the repository shows about its releases, and what follows from that, as sentences. */
  readonly observations: string[];
  /** The whole text of a config with the settings that match. */
  readonly config: string;
  /** The one folder of notes, if the repository has one. */
  readonly notesFolder?: string | undefined;
}

/** Works out how a repository releases its packs, from its files, its tags and its recent version bumps. */
export async function detectLayout(workspace: Workspace): Promise<Layout> {
  const packs = (await workspace.packs()).filter(isVersioned).filter(({ version }) => valid(version));
  if (packs.length === 0) return { observations: [], config: configText({}) };

  const bumps = recentBumps(workspace, packs);
  const tag = newestReleaseTag(workspace, packs, bumps);
  const keepOwnHistory = packsKeepOwnHistory(workspace, packs);
  const lockstep = detectLockstep(packs, bumps, keepOwnHistory || tag?.template.includes("{name}") === true);
  const changelog = keepOwnHistory
    ? { setting: undefined, observations: ["The packs keep their own changelogs or release records."] }
    : detectChangelog(workspace, packs, tag !== undefined || bumps.length > 0);
  const notes = keepOwnHistory ? undefined : detectNotesFolder(workspace);

  // Without a changelog, the tags show which notes are pending. Otherwise a release would take the old notes too.
  const lastRelease = tag ? `refs/tags/${tag.name}` : bumps[0]?.commit;
  const tagTemplate = tag && tagSetting(tag, lockstep.members.length > 0);
  const tagsDecide = changelog.setting === false && tag && [tagTemplate, ...DEFAULT_TAGS].includes(tag.template);
  const old = notes && lastRelease && !tagsDecide ? releasedNotes(workspace, notes, lastRelease) : undefined;

  const config = { release: { changelog: changelog.setting }, notes: notes?.setting };
  const versionFiles = detectVersionFiles(workspace, lockstep.members, bumps, config);
  const release = {
    lockstep: lockstep.setting,
    changelog: changelog.setting,
    versionFiles: versionFiles.setting,
    tag: tagTemplate,
  };
  return {
    observations: [
      ...lockstep.observations,
      ...(tag ? [`The newest release tag is ${tag.name}.`] : []),
      ...changelog.observations,
      ...(notes?.observations ?? []),
      ...(old?.count ? [`The last release had ${count(old.count, "note")} already, which "ignore" now lists.`] : []),
      ...versionFiles.observations,
    ],
    config: configText({ release, notes: notes?.setting, ignore: old?.count ? old.patterns : undefined }),
    notesFolder: notes?.setting.folder,
  };
}
