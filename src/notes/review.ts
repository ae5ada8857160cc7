import type { Finding } from "../findings/finding.js";
import type { Workspace } from "../workspace/workspace.js";
import type { NoteHome } from "./home.js";
import type { Note } from "./note.js";

export interface Review {
  /** Why notes cannot be folded into a changelog. No config turns these off. */
  readonly blockers: Finding[];
  /** Faults that leave a note fit to be released as it is written. */
  readonly warnings: Finding[];
}

/** Lints the notes that a release is about to take. */
export async function reviewNotes(
  workspace: Workspace,
  pending: ReadonlyMap<NoteHome, readonly Note[]>,
): Promise<Review> {
  const [{ lintNotes }, { blocksRelease }] = await Promise.all([import("./linter.js"), import("./check-note.js")]);
  const review: Review = { blockers: [], warnings: [] };
  for (const [home, notes] of pending) {
    const byPath = new Map(notes.map((note) => [note.path, note]));
    for (const finding of await lintNotes(workspace, home, [...byPath.keys()])) {
      const note = byPath.get(finding.file);
      (note && blocksRelease(note, finding) ? review.blockers : review.warnings).push(finding);
    }
  }
  return review;
}
