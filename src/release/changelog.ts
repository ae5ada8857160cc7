import { CATEGORIES, type SoundNote } from "../notes/index.js";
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
const VERSION_HEADING = /^## +\[?v?(\d+\.\d+\.\d+(?:-[\w.-]+)?(?:\+[\w.-]+)?)/gm;

export function sectionsOf(changelog: SourceFile): Section[] {
  const headings = [...changelog.text.matchAll(VERSION_HEADING)];
  return headings.map(({ 1: version = "", index: start }, index) => {
    const text = changelog.text.slice(start, headings[index + 1]?.index).trimEnd();
    return {
      version,
      text,
      start,
      end: start + text.length,
      get line() {
        return changelog.locate(start).line;
      },
    };
  });
}

/** The section for a new version, ending in one line end. The notes' text is copied, never parsed and written again. */
export function writeSection(version: string, kind: PackKind, notes: readonly SoundNote[]): string {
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
  const start = firstHeading(text);
  return start === undefined ? append(text, section) : { start, end: start, text: `${section}\n` };
}

/** The edit that puts `section` at the end of `text`, after a blank line. */
export function append(text: string, section: string): TextEdit {
  const gap = /^\n*$|\n\n$/.test(text.slice(-2)) ? "" : text.endsWith("\n") ? "\n" : "\n\n";
  return { start: text.length, end: text.length, text: gap + section };
}

/** An introduction may show a heading in a code fence or a comment, and that is no heading. */
function firstHeading(text: string): number | undefined {
  const opening = /^(?:## |(`{3,}(?![^\n]*`)|~{3,})|<!--)/gm;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    if (match[0] === "## ") return match.index;
    const closer = match[1] ? `\n${match[1]}` : "-->";
    const end = text.indexOf(closer, opening.lastIndex);
    if (end < 0) return /^## /gm.exec(text)?.index;
    opening.lastIndex = end + closer.length;
  }
  return undefined;
}
