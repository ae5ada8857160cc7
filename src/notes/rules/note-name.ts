import path from "node:path";
import type { Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { startOf } from "../../text/input-fault.js";
import { quote } from "../../text/phrasing.js";
import { isRealDate, parseName, startsLikeDate, toId, type NoteName } from "../name.js";
import type { Note } from "../note.js";
import { exampleNote, type NoteSubject } from "./subject.js";

export const noteName: Rule<NoteSubject> = {
  id: "note-name",
  summary: "A note is named `YYYY-MM-DD-id.md`.",
  reason:
    "The date orders a release's notes, and the CodeQL CLI silently skips a file without `.md`. The id is a " +
    "few words of letters, digits and dots, joined by single hyphens. Any other file in the folder, such as " +
    "`AGENTS.md`, must be listed under `ignore` in the config. Dotfiles and `README.md` are always skipped.",
  examples: [
    { title: "A date and an id", files: exampleNote({ name: "2025-03-04-kotlin-2.1.md" }) },
    { title: "No date", files: exampleNote({ name: "zip-entries.md" }), finds: "error" },
    {
      title: "Short date parts, a space and no extension",
      files: exampleNote({ name: "2025-3-4-zip entries" }),
      finds: "error",
      fixed: exampleNote({ name: "2025-03-04-zip-entries.md" }),
    },
    { title: "An underscore in the id", files: exampleNote({ name: "2025-03-04-zip_entries.md" }), finds: "warning" },
  ],
  check: ({ note }) => nameFaults(note),
};

export function howToIgnore(file: string): string {
  return `add ${quote(file)} to the "ignore" list in qlpress.yml`;
}

function nameFaults(note: Note): Fault[] {
  const { name } = note;
  const problem = problemWith(name);
  if (problem) {
    const repaired = repairOf(name);
    const otherwise = startsLikeDate(name.text) ? "" : ` If it is not a note, ${howToIgnore(note.path)}.`;
    const cure = repaired ? suggest(repaired) : suggestionFor(name) + otherwise;
    // A file without a readable description may not be a note, and renaming it would only make it look like one.
    const renameTo = repaired && note.span && path.posix.join(path.posix.dirname(note.path), repaired);
    return [{ ...startOf(note.path), severity: "error", problem, cure, fix: renameTo ? { renameTo } : undefined }];
  }
  if (/^[A-Za-z0-9.]+(-[A-Za-z0-9.]+)*$/.test(name.id)) return [];
  return [
    {
      ...startOf(note.path),
      severity: "warning",
      problem: `The id ${quote(name.id)} has more than letters, digits, dots and single hyphens.`,
      cure: `Name the file ${quote(`${name.date}-${toId(name.id) || "what-changed"}.md`)}.`,
    },
  ];
}

function problemWith({ text, stem, extension, date, id }: NoteName): string | undefined {
  if (extension !== ".md") return `${quote(text)} does not end in ".md".`;
  if (!date) return `${quote(text)} does not start with a date as YYYY-MM-DD.`;
  if (/\s/.test(text)) return `${quote(text)} contains a space.`;
  if (/^[^-]/.test(stem.slice(date.length))) return `${quote(text)} has no hyphen after its date.`;
  return /[^-.]/.test(id) ? undefined : `${quote(text)} has no id after its date.`;
}

function suggestionFor({ stem }: NoteName): string {
  const [, year, month, day] = /^(\d{4})\D?(\d\d)\D?(\d\d)(?!\d)/.exec(stem) ?? [];
  const date = `${year}-${month}-${day}`;
  const rest = `-${toId(stem.replace(/^[\d_.-]+|\.md\b.*/g, "")) || "what-changed"}.md`;
  return isRealDate(date)
    ? suggest(date + rest)
    : `Name it ${quote(`YYYY-MM-DD${rest}`)}, with the date of the change.`;
}

function suggest(name: string): string {
  return `Name it YYYY-MM-DD-id.md, such as ${quote(name)}.`;
}

/** The name with its extension, spaces and padding fixed, if that is all it needs. */
function repairOf({ stem, extension }: NoteName): string | undefined {
  // An editor's backup must not be made a note, and `a.doc` could mean `a.md` as well as `a.doc.md`.
  if (extension !== ".md" && /\.md\b|[~#]$|\.[a-z]+$/i.test(stem)) return undefined;
  const hyphenated = stem
    .split(/[\s-]+/)
    .filter(Boolean)
    .join("-");
  const padded = (/\s/.test(stem) ? hyphenated : stem).replace(
    /^(\d{4})-(\d\d?)-(\d\d?)[-_]/,
    (_, year: string, month: string, day: string) => `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}-`,
  );
  const repaired = parseName(`${padded}.md`);
  return !problemWith(repaired) && isRealDate(repaired.date ?? "") ? repaired.text : undefined;
}
