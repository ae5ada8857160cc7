import { attempt } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import { homeOf } from "./home.js";
import { isOtherFile, readNote, type Note } from "./note.js";
import { couldBeNote, isNoteFile } from "./paths.js";
import { withoutReleased } from "./released.js";
import { wordsOf } from "./words.js";

/** The pending notes that a branch added or reworded, with or without faults. A note that only moved is not among them. */
export async function notesOfBranch(workspace: Workspace, change: Change): Promise<Note[]> {
  const touched = change.changed.filter((file) => isNoteFile(workspace, file) && !workspace.skips(file));
  const before = [...touched, ...change.deleted.filter((file) => couldBeNote(workspace, file))];
  const oldTexts = new Set(
    before.map((file) => wordsOf(attempt(() => change.before.readIfPresent(file, LIMITS.note)))),
  );
  oldTexts.delete(undefined);

  const notes: Note[] = [];
  for (const file of touched) {
    const home = await homeOf(workspace, file);
    if (home && withoutReleased(workspace, home, [file]).length > 0) notes.push(readNote(workspace, file, home));
  }
  return notes.filter((note) => !isOtherFile(note) && !oldTexts.has(wordsOf(note.source)));
}
