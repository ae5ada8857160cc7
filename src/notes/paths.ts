import path from "node:path";
import { CODEQL_MANIFESTS, NOTES_FOLDER, NPM_MANIFEST } from "../workspace/pack.js";
import { CONFIG_FILES, WORKSPACE_FILES } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { startsLikeDate } from "./name.js";

type Settings = Pick<Workspace, "config">;

export function notesFolder({ dir, folder }: { readonly dir: string; readonly folder?: string }): string {
  return folder ?? path.posix.join(dir, NOTES_FOLDER);
}

/** The config's `notes.folder`, as a workspace path. */
export function sharedFolder({ config }: Settings): string | undefined {
  const folder = config.notes?.folder;
  return folder && path.posix.join(".", folder).replace(/\/$/, "");
}

/** Whether a file of this name is a note, if it is directly in a notes folder. */
export function isNoteName(name: string): boolean {
  return !name.startsWith(".") && name.toLowerCase() !== "readme.md";
}

/** The folder of the pack that `file` would be a note of, judging by its path alone. */
export function homeFolderOf(file: string): string | undefined {
  const { dir, base } = path.posix.parse(file);
  return path.posix.basename(dir) === NOTES_FOLDER && isNoteName(base) ? path.posix.dirname(dir) : undefined;
}

export function isSharedNote(settings: Settings, file: string): boolean {
  return path.posix.dirname(file) === sharedFolder(settings) && isNoteName(path.posix.basename(file));
}

/** Whether `file` is directly in `notes.folder` or in a `change-notes` folder, and has the name of a note. */
export function isNoteFile(settings: Settings, file: string): boolean {
  return homeFolderOf(file) !== undefined || isSharedNote(settings, file);
}

/** Where each released section is kept as a file of its own. */
export function archiveFolder(home: { readonly dir: string }): string {
  return `${notesFolder(home)}/released`;
}

/** The version that a file in the archive is named for. */
export function archivedVersion(name: string): string | undefined {
  return /^(\d+\.\d+\.\d+(?:[-+][\w.+-]+)?)\.md$/.exec(name)?.[1];
}

export function isArchived(file: string): boolean {
  const { dir, base } = path.posix.parse(file);
  return `/${dir}`.endsWith(`/${archiveFolder({ dir: "." })}`) && archivedVersion(base) !== undefined;
}

const LIKE_NOTES_FOLDER = /(?<![a-z])change[-_ .]?notes?(?![a-z])/i;

/** Whether `folder` is a notes folder, is named almost like one, or is inside such a folder. */
export function isLikeNotesFolder(settings: Settings, folder: string): boolean {
  const shared = sharedFolder(settings);
  return LIKE_NOTES_FOLDER.test(folder) || (shared !== undefined && loosePath(folder).startsWith(loosePath(shared)));
}

/** A folder's path without the letter case, separators and plural endings that people get wrong. */
export function loosePath(folder: string): string {
  return `${folder.toLowerCase().replace(/[-_ .]/g, "")}/`.replaceAll("s/", "/");
}

/** Whether a file could be a note, in the right place or not, judging by its path alone. */
export function couldBeNote(settings: Settings, file: string): boolean {
  const slash = file.lastIndexOf("/");
  const name = file.slice(slash + 1);
  // With another separator in place of the slash, the folder's name becomes part of the file's.
  const looksLikeNote = startsLikeDate(name) || (name.endsWith(".md") && LIKE_NOTES_FOLDER.test(name));
  return isNoteName(name) && (looksLikeNote || isLikeNotesFolder(settings, file.slice(0, Math.max(slash, 0))));
}

export function isManifest(file: string): boolean {
  return [...CODEQL_MANIFESTS, NPM_MANIFEST].includes(path.posix.basename(file));
}

/** Whether a change to `file` can put notes in the wrong place, or give them a wrong category. */
export function affectsNotes(file: string): boolean {
  return isManifest(file) || [...CONFIG_FILES, ...WORKSPACE_FILES].includes(path.posix.basename(file));
}
