import type { Finding } from "../findings/finding.js";
import { withoutIgnored } from "../findings/ignore-comments.js";
import { markdownIgnoreComments } from "../markup/ignore-comments.js";
import { InputFault } from "../text/input-fault.js";
import type { Workspace } from "../workspace/workspace.js";
import type { NoteHome } from "./home.js";
import type { Note } from "./note.js";
import { isArchived } from "./paths.js";

export interface Review {
  /** Why notes cannot be folded into a changelog. Neither the config nor a comment turns these off. */
  readonly blockers: Finding[];
  /** Faults that still let a note be released as it is written, except those that a comment silences. */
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
  return { ...review, warnings: unsilenced([...pending.values()].flat(), review.warnings) };
}

/** The findings that no `qlpress-ignore` comment in `notes` silences. */
export function unsilenced(notes: readonly Note[], findings: readonly Finding[]): Finding[] {
  const comments = notes.flatMap(({ source, tree }) =>
    !tree || tree instanceof InputFault || source instanceof InputFault ? [] : markdownIgnoreComments(tree, source),
  );
  return withoutIgnored(findings, comments);
}

/** The `note-path` findings of the whole workspace, which name the notes that no release will find. */
export async function misplacedNotes(workspace: Workspace): Promise<Finding[]> {
  if (workspace.config.disable?.includes("notes")) return [];
  // Archives can hold thousands of files, which only `lint` takes the time to read.
  const files = workspace.list().filter((file) => !isArchived(file));
  return (await import("./misplaced.js")).findMisplaced(workspace, files);
}
