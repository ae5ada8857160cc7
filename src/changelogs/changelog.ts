import { CATEGORIES, type ValidNote } from "../notes/index.js";
import { compareText } from "../text/ordering.js";
import type { SourceFile, Span, TextEdit } from "../text/source-file.js";
import type { PackKind } from "../workspace/pack.js";

/** One version's part of a changelog. */
export interface Section extends Span {
  readonly version: string;
  /** From the `## ` heading to the last character that is not white space. */
  readonly text: string;
  readonly line: number;
}

// Also `## v1.2.3` and `## [1.2.3] - 2025-03-04`, which changelogs from other tools have.
const VERSION_HEADING = /## +\[?v?(\d+\.\d+\.\d+(?:-[\w.-]+)?(?:\+[\w.-]+)?)/y;
const RELEASED_HEADING = /^## \d.*\n\n(?:### |No user-facing)/m;
const LINK_DEFINITION = /^\[[^\]]+\]: /;

/** Each section runs to the next version's heading, so it may end in text that belongs to no version. */
export function sectionsOf(changelog: SourceFile): Section[] {
  const headings = headingOffsets(changelog.text).flatMap((start) => {
    VERSION_HEADING.lastIndex = start;
    const version = VERSION_HEADING.exec(changelog.text)?.[1];
    return version === undefined ? [] : [{ version, start }];
  });
  return headings.map(({ version, start }, index) => {
    const text = changelog.text.slice(start, headings[index + 1]?.start).trimEnd();
    return { version, text, start, end: start + text.length, line: changelog.locate(start).line };
  });
}

/**
 * A section less what was written after it by hand: other `## ` headings, and closing link definitions. Those that the
 * version's `archived` text has too came from its notes, and stay.
 */
export function withoutTrailer(section: Section, archived = ""): Section {
  const lineAt = (offset: number): string => section.text.slice(offset).split("\n", 1).join("");
  const heading = headingOffsets(section.text).find((offset) => offset > 0 && !archived.includes(lineAt(offset)));
  const lines = section.text.slice(0, heading).split("\n");
  const last = lines.findLastIndex((line) => line.trim() && !(LINK_DEFINITION.test(line) && !archived.includes(line)));
  const text = lines
    .slice(0, last + 1)
    .join("\n")
    .trimEnd();
  return { ...section, text, end: section.start + text.length };
}

/** The section for a new version, ending in one line end. The notes' text is copied, never parsed and written again. */
export function writeSection(version: string, kind: PackKind, notes: readonly ValidNote[]): string {
  const ordered = notes.toSorted(
    (left, right) => compareText(right.name.date, left.name.date) || compareText(left.name.stem, right.name.stem),
  );
  const parts = CATEGORIES[kind].flatMap((category) => {
    const texts = ordered.filter((note) => note.category === category).map((note) => `${note.text}\n`);
    return texts.length > 0 ? [`### ${category.heading}\n\n${texts.join("")}`] : [];
  });
  return `## ${version}\n\n${parts.join("\n") || "No user-facing changes.\n"}`;
}

/** The edit that puts `section` on top of the others, below any title and introduction. */
export function insertOnTop({ text }: SourceFile, section: string): TextEdit {
  const start = headingOffsets(text)[0];
  return start === undefined ? append(text, section) : { start, end: start, text: `${section}\n` };
}

/** The edit that puts `section` at the end of `text`, after a blank line. */
export function append(text: string, section: string): TextEdit {
  const gap = /^\n*$|\n\n$/.test(text.slice(-2)) ? "" : text.endsWith("\n") ? "\n" : "\n\n";
  return { start: text.length, end: text.length, text: gap + section };
}

/** Where the `## ` headings start. What looks like one in a code fence or a comment is none. */
function headingOffsets(text: string): number[] {
  const offsets: number[] = [];
  const neverClosed = new Set<string>();
  const opening = /^(?:## |(`{3,}(?![^\n]*`)|~{3,})|<!--)/gm;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    const closer = match[1] ? `\n${match[1]}` : "-->";
    if (match[0] === "## ") offsets.push(match.index);
    if (match[0] === "## " || neverClosed.has(closer)) continue;
    const end = text.indexOf(closer, opening.lastIndex);
    if (end < 0) neverClosed.add(closer);
    // A fence that one note left open must not hide the releases below it.
    else if (offsets.length === 0 || !RELEASED_HEADING.test(text.slice(opening.lastIndex, end))) {
      opening.lastIndex = end + closer.length;
    }
  }
  return offsets;
}
