import path from "node:path";
import { NOTES_FOLDER } from "../workspace/pack.js";

export function notesFolder({ dir }: { readonly dir: string }): string {
  return path.posix.join(dir, NOTES_FOLDER);
}

/** Whether a file of this name is a note, if it is directly in a notes folder. */
export function isNoteName(name: string): boolean {
  return !name.startsWith(".") && name.toLowerCase() !== "readme.md";
}

/** The folder that `file` would be a note of, going by its path alone. */
export function homeFolderOf(file: string): string | undefined {
  const { dir, base } = path.posix.parse(file);
  return path.posix.basename(dir) === NOTES_FOLDER && isNoteName(base) ? path.posix.dirname(dir) : undefined;
}

/** Where each released section is kept as a file of its own. */
export function archiveFolder(home: { readonly dir: string }): string {
  return `${notesFolder(home)}/released`;
}

/** The version that a file in the archive is named for. */
export function archivedVersion(name: string): string | undefined {
  return /^(\d+\.\d+\.\d+(?:[-+][\w.+-]+)?)\.md$/.exec(name)?.[1];
}

export const LIKE_NOTES_FOLDER = /(?<![a-z])change[-_ .]?notes?(?![a-z])/i;

/** Whether a file could be a note, in its place or not, going by its path alone. */
export function mayBeNote(file: string): boolean {
  const slash = file.lastIndexOf("/");
  const name = file.slice(slash + 1);
  return isNoteName(name) && (/^\d{4}-\d\d?-\d/.test(name) || LIKE_NOTES_FOLDER.test(file.slice(0, slash + 1)));
}
