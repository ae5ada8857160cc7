import type { Workspace } from "../workspace/workspace.js";
import { sharedHome, type NoteHome } from "./home.js";
import { readNote, type Note } from "./note.js";
import { isNoteName, notesFolder, sharedFolder } from "./paths.js";
import { withoutReleased } from "./released.js";

/** The paths of a home's pending notes, in order. Git is not asked whether it ignores them. */
export function pendingPaths(workspace: Workspace, home: NoteHome): string[] {
  const { files, ignores } = workspace;
  const folder = notesFolder(home);
  if (home.kind !== "shared" && folder === sharedFolder(workspace)) return [];
  // A link that leaves the workspace or leads nowhere is listed in place of its notes, so that reading it reports why.
  if (files.kind(folder) === "other") return [folder];
  const paths = files
    .entries(folder)
    .filter(isNoteName)
    .map((name) => `${folder}/${name}`)
    .filter((file) => files.kind(file) !== "directory" && !ignores(file));
  return withoutReleased(workspace, home, paths);
}

/** The pending notes of each of `homes`. */
export function pendingNotes<Home extends NoteHome>(workspace: Workspace, homes: readonly Home[]): Map<Home, Note[]> {
  const paths = homes.map((home) => pendingPaths(workspace, home));
  const ignored = workspace.ignoredByGit(paths.flat());
  const notesOf = (home: Home, index: number): Note[] =>
    (paths[index] ?? []).filter((file) => !ignored.has(file)).map((file) => readNote(workspace, file, home));
  return new Map(homes.map((home, index) => [home, notesOf(home, index)]));
}

/** The pending notes in `notes.folder`, which are about every pack. */
export async function sharedNotes(workspace: Workspace): Promise<Note[]> {
  const home = await sharedHome(workspace);
  return home ? (pendingNotes(workspace, [home]).get(home) ?? []) : [];
}
