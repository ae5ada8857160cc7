import path from "node:path";
import type { Root } from "mdast";
import type { Fault } from "../findings/finding.js";
import { parseSource } from "../markup/markdown/commonmark.js";
import type { Frontmatter } from "../markup/markdown/frontmatter.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { SourceFile, Span } from "../text/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { findCategory, type Category } from "./categories.js";
import { publishedText, trimmedSpan } from "./description.js";
import { isFault, misspelledCategoryKey, readNoteFrontmatter } from "./frontmatter.js";
import type { NoteHome } from "./home.js";
import { isRealDate, parseName, startsLikeDate, type NoteName } from "./name.js";

/** A file directly in a notes folder, with as much of it as could be read. */
export interface Note {
  readonly path: string;
  readonly home: NoteHome;
  readonly name: NoteName;
  readonly source: SourceFile | InputFault;
  /** Undefined if the note has none. */
  readonly frontmatter?: Frontmatter | Fault | undefined;
  /** Undefined unless the category is one that the note's folder allows. */
  readonly category?: Category | undefined;
  /** Where the description is. Undefined if the frontmatter is broken, or is missing where it is required. */
  readonly span?: Span;
  /** The description, or the limit that it exceeds. Positions count in the whole file. */
  readonly tree?: Root | InputFault;
  /** The description as it goes into a changelog, without its last line end. */
  readonly text: string;
}

/** A note that a release can fold into a changelog. */
export interface ValidNote extends Note {
  readonly name: NoteName & { readonly date: string };
  readonly source: SourceFile;
  readonly category: Category;
}

export function parseNote({ config }: Workspace, file: string, home: NoteHome, source: SourceFile | InputFault): Note {
  const note = { path: file, home, name: parseName(path.posix.basename(file)), source, text: "" };
  if (source instanceof InputFault) return note;
  const { defaultCategory } = config.notes ?? {};
  const frontmatter = readNoteFrontmatter(source);
  if (frontmatter && isFault(frontmatter)) return { ...note, frontmatter };
  if (!frontmatter && !defaultCategory) return note;

  const namesCategory = frontmatter && ("category" in frontmatter.data || misspelledCategoryKey(frontmatter));
  const category = findCategory(home.kind, namesCategory ? frontmatter.data["category"] : defaultCategory);
  const span = trimmedSpan(source.text, frontmatter?.closing.end);
  const tree = attempt(() => parseSource(source, span.start));
  const text = tree instanceof InputFault ? source.text.slice(span.start, span.end) : publishedText(source, tree, span);
  return { ...note, frontmatter, category, span, tree, text };
}

const parsedNotes = (): Map<string, Note> => new Map();

export function readNote(workspace: Workspace, file: string, home: NoteHome): Note {
  const known = workspace.cached(parsedNotes);
  let note = known.get(file);
  if (!note) {
    const source = attempt(() => workspace.files.read(file, LIMITS.note));
    known.set(file, (note = parseNote(workspace, file, home, source)));
  }
  return note;
}

export function hasText({ text }: Note): boolean {
  return /[^\s*+-]/.test(text);
}

export function isValid(note: Note): note is ValidNote {
  const { date, extension } = note.name;
  const hasValidName = extension === ".md" && date !== undefined && isRealDate(date);
  return hasValidName && note.category !== undefined && hasText(note) && !(note.tree instanceof InputFault);
}

/** Whether a file shows no sign of being meant as a note, as with `AGENTS.md` or an image. */
export function isOtherFile({ name, source }: Note): boolean {
  if (source instanceof InputFault) return source.kind === "encoding" && name.extension !== ".md";
  const startsWithItem = /^\s*[*+-] /.test(source.text);
  return !startsLikeDate(name.text) && !startsWithItem && !/^[ \t]*category:/m.test(source.text);
}
