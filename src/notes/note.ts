import path from "node:path";
import type { Fault } from "../findings/finding.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { SourceFile, Span } from "../text/source-file.js";
import type { Workspace } from "../workspace/workspace.js";
import { findCategory, type Category } from "./categories.js";
import { descriptionSpan, isFault, readFrontmatter, type Frontmatter } from "./frontmatter.js";
import type { NoteHome } from "./home.js";
import { isRealDate, parseName, type NoteName } from "./name.js";
import { isNoteName, notesFolder } from "./paths.js";

/** A file directly in a notes folder, with as much as could be made of it. */
export interface Note {
  readonly path: string;
  readonly home: NoteHome;
  readonly name: NoteName;
  readonly source: SourceFile | InputFault;
  /** Undefined where the file cannot be read. */
  readonly frontmatter: Frontmatter | Fault | undefined;
  /** Undefined unless it is one of this pack's kind. */
  readonly category: Category | undefined;
  /** Where the description is. Undefined where the frontmatter is broken. */
  readonly span: Span | undefined;
  /** The description exactly as it goes into a changelog, less its last line end. */
  readonly text: string;
}

/** A note that a release can fold into a changelog. */
export interface ValidNote extends Note {
  readonly name: NoteName & { readonly date: string };
  readonly source: SourceFile;
  readonly category: Category;
}

export function parseNote(file: string, home: NoteHome, source: SourceFile | InputFault): Note {
  const name = parseName(path.posix.basename(file));
  const note = {
    path: file,
    home,
    name,
    source,
    frontmatter: undefined,
    category: undefined,
    span: undefined,
    text: "",
  };
  if (source instanceof InputFault) return note;
  const frontmatter = readFrontmatter(source);
  if (isFault(frontmatter)) return { ...note, frontmatter };
  const span = descriptionSpan(source, frontmatter);
  const category = findCategory(home.kind, frontmatter.data["category"]);
  return { ...note, frontmatter, category, span, text: source.text.slice(span.start, span.end) };
}

const parsedNotes = (): Map<string, Note> => new Map();

export function readNote(workspace: Workspace, file: string, home: NoteHome): Note {
  const known = workspace.cached(parsedNotes);
  let note = known.get(file);
  if (!note) {
    const source = attempt(() => workspace.files.read(file, LIMITS.note));
    known.set(file, (note = parseNote(file, home, source)));
  }
  return note;
}

/** The paths of a home's notes, in order. Git is not asked whether it ignores them. */
export function notePaths({ files, ignores }: Workspace, home: NoteHome): string[] {
  const folder = notesFolder(home);
  // A link that leaves the workspace or leads nowhere stands for its notes, so that reading it tells why.
  if (files.kind(folder) === "other") return [folder];
  const paths = files
    .entries(folder)
    .filter(isNoteName)
    .map((name) => `${folder}/${name}`);
  return paths.filter((file) => files.kind(file) !== "directory" && !ignores(file));
}

/** The notes that wait in each of `homes`. */
export function pendingNotes<Home extends NoteHome>(workspace: Workspace, homes: readonly Home[]): Map<Home, Note[]> {
  const paths = homes.map((home) => notePaths(workspace, home));
  const ignored = workspace.ignoredByGit(paths.flat());
  const notesOf = (home: Home, index: number): Note[] =>
    (paths[index] ?? []).filter((file) => !ignored.has(file)).map((file) => readNote(workspace, file, home));
  return new Map(homes.map((home, index) => [home, notesOf(home, index)]));
}

export function hasText({ text }: Note): boolean {
  return /[^\s*+-]/.test(text);
}

export function isValid(note: Note): note is ValidNote {
  const { date, extension } = note.name;
  return extension === ".md" && date !== undefined && isRealDate(date) && note.category !== undefined && hasText(note);
}
