import { Refusal, UsageError } from "../findings/errors.js";
import type { Finding } from "../findings/finding.js";
import { britishWords } from "../markup/spelling/american-english.js";
import { formatSize, LIMITS } from "../text/limits.js";
import { quote } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";
import { configured } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { findCategory, respelledCategory, type Category } from "./categories.js";
import { checkHtml } from "./check-html.js";
import { checkNote } from "./check-note.js";
import type { NoteHome } from "./home.js";
import { isRealDate, today, toId } from "./name.js";
import { parseNote } from "./note.js";
import { notesFolder } from "./paths.js";
import { unsilenced } from "./review.js";
import { explainCategory } from "./rules/note-category.js";

export interface NoteDraft {
  readonly home: NoteHome;
  readonly category: Category;
  /** The description, with or without its bullet. */
  readonly message: string;
  /** By default, the first words of the message. */
  readonly id?: string | undefined;
  /** By default, today. */
  readonly date?: string | undefined;
}

export interface ComposedNote {
  readonly source: SourceFile;
  /** The faults of the draft that were fixed. */
  readonly repaired: Finding[];
  readonly warnings: Finding[];
}

const WORDS_IN_ID = 5;
const LONGEST_ID = 100;
const SMALL_WORDS = /^(a|an|and|are|as|by|for|in|is|now|of|on|that|the|to|with)$/;

/** A valid note under a free name. Throws where the draft cannot be made one. */
export async function composeNote(workspace: Workspace, draft: NoteDraft): Promise<ComposedNote> {
  const { home, category, message } = draft;
  const file = freePath(workspace, draft);
  const { defaultCategory, marker = "*" } = workspace.config.notes ?? {};
  const frontmatter = category.name === defaultCategory ? "" : `---\ncategory: ${category.name}\n---\n`;
  let source = SourceFile.fromText(file, `${frontmatter}${asListItem(message, marker)}\n`);
  if (source.bytes.length > LIMITS.note.bytes) {
    throw new UsageError(`The message exceeds the limit for a note, ${formatSize(LIMITS.note.bytes)}. Shorten it.`);
  }
  const repaired: Finding[] = [];
  for (;;) {
    const note = parseNote(workspace, file, home, source);
    const found = [...checkNote(workspace, note), ...(await checkHtml(note))];
    const findings = configured(workspace, unsilenced([note], found));
    const fixable = findings.find((finding) => finding.fix?.edits);
    if (fixable?.fix?.edits) {
      source = SourceFile.fromBytes(file, source.edited(fixable.fix.edits));
      repaired.push(fixable);
      continue;
    }
    const error = findings.find((finding) => finding.severity === "error");
    if (error) throw new UsageError(`That would not be a valid note. ${error.message}`);
    return { source, repaired, warnings: findings };
  }
}

export function chooseCategory(workspace: Workspace, home: NoteHome, name: string): Category {
  const category = findCategory(home.kind, name) ?? respelledCategory(home.kind, name);
  if (category) return category;
  const { problem, cure } = explainCategory(workspace, home, name);
  throw new UsageError(`${problem} ${cure}`);
}

export function checkDate(date: string): void {
  if (!isRealDate(date))
    throw new UsageError(`${quote(date)} is not a real date. Write it as YYYY-MM-DD, such as ${today()}.`);
}

/** An id made of the first significant words of a message. */
function idFor(message: string): string {
  const words = toId(message.replace(/\]\([^)]*\)/g, "").toLowerCase()).split("-");
  return (
    words
      .filter((word) => !SMALL_WORDS.test(word))
      .slice(0, WORDS_IN_ID)
      .join("-")
      .slice(0, 60)
      .replace(/[-.]$/, "") || "change"
  );
}

/** The path of a new note. An id that was made from the message gets a number if it is taken. */
export function freePath({ files, config }: Workspace, { home, message, id, date = today() }: NoteDraft): string {
  checkDate(date);
  const words = id === undefined ? idFor(message) : toId(id.replace(/^\d{4}-\d\d-\d\d-|\.md$/g, ""));
  if (!words)
    throw new UsageError(`The id ${quote(id ?? "")} has no letter or digit. Give a few words, such as "zip-slip".`);
  if (words.length > LONGEST_ID) throw new UsageError(`The id is longer than ${LONGEST_ID} characters. Shorten it.`);
  const american = britishWords(words, config.allowedWords).reduce(
    (text, word) => text.replace(word.british, word.american),
    words,
  );

  const folder = notesFolder(home);
  const taken = new Set(files.entries(folder).map((name) => name.toLowerCase()));
  for (let attempt = 1; ; attempt++) {
    const name = `${date}-${american}${attempt > 1 ? `-${attempt}` : ""}.md`;
    if (!taken.has(name.toLowerCase())) return `${folder}/${name}`;
    if (id !== undefined) throw new Refusal(`${folder}/${name} already exists. Choose another id, or edit that note.`);
  }
}

function asListItem(message: string, marker: string): string {
  const text = message.replace(/\r\n?/g, "\n").trim();
  return /^[*+-](\s|$)/.test(text) ? text : `${marker} ${text.replace(/\n(?=.)/g, "\n  ")}`;
}
