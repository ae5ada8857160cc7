import type { Root } from "mdast";
import type { SourceFile } from "../../text/source-file.js";
import type { Workspace } from "../../workspace/workspace.js";
import type { Note } from "../note.js";

/** What the rules about one note look at. */
export interface NoteSubject {
  readonly note: Note;
  readonly workspace: Workspace;
}

/** What the rules about a description look at. */
export interface DescriptionSubject extends NoteSubject {
  readonly source: SourceFile;
  readonly tree: Root;
}

/** A rule's example of one note. */
export function exampleNote(
  parts: { folder?: string; name?: string; frontmatter?: string; description?: string } = {},
): Record<string, string> {
  const { folder = "java/ql/src/change-notes", name = "2025-03-04-zip-entries.md" } = parts;
  const { frontmatter = "---\ncategory: fix\n---", description = "* Fixed a crash on empty archives." } = parts;
  return { [`${folder}/${name}`]: `${frontmatter}\n${description}\n` };
}
