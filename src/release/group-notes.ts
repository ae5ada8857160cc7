import { isTestGroup, versionGroups, type VersionGroup } from "../changelogs/version-groups.js";
import { pendingNotes, sharedHome, type Note, type NoteHome } from "../notes/index.js";
import type { Workspace } from "../workspace/workspace.js";

/** With `changelog: false`, a release leaves its notes where they are, and tags tell which are released. */
export function notesStay({ config }: Workspace): boolean {
  return config.release?.changelog === false;
}

/** The notes that wait for each group's next release. */
export async function pendingByGroup(
  workspace: Workspace,
  groups: readonly VersionGroup[],
): Promise<Map<VersionGroup, Note[]>> {
  const homes = await Promise.all(groups.map((group) => homesOf(workspace, group)));
  const notes = pendingNotes(workspace, [...new Set(homes.flat())]);
  return new Map(groups.map((group, index) => [group, (homes[index] ?? []).flatMap((home) => notes.get(home) ?? [])]));
}

/** The repository's own notes folder belongs to the packs in lockstep, or without lockstep to all but the tests. */
export async function homesOf(workspace: Workspace, group: VersionGroup): Promise<NoteHome[]> {
  const shared = await sharedHome(workspace);
  if (!shared) return [...group.packs];
  const hasMain = (await versionGroups(workspace)).some(({ isMain }) => isMain);
  return (hasMain ? group.isMain : !isTestGroup(group)) ? [shared, ...group.packs] : [...group.packs];
}
