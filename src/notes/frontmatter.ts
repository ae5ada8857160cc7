import { faultOf, type Fault } from "../findings/finding.js";
import { readBetweenFences, type Fences, type Frontmatter } from "../markup/markdown/frontmatter.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { nearest } from "../text/nearest.js";
import type { SourceFile, Span, TextEdit } from "../text/source-file.js";

const FENCE = /^---[ \t]*$/;
// An indented fence, one of another length, or one that a word processor made a dash of.
const NEAR_FENCE = /^[ \t\u00A0]*(?:-{2,}|-?[–—]+-?)[ \t\u00A0]*$/;
const LATE_FRONTMATTER = /^---[ \t]*\n[ \t]*category:/m;

/** A note's frontmatter, or what is wrong with it. Undefined if the note makes no attempt at any. */
export function readNoteFrontmatter(source: SourceFile): Frontmatter | Fault | undefined {
  const fences = findFences(source);
  if (!fences || isFault(fences)) return fences;
  const frontmatter = attempt(() => readBetweenFences(source, fences));
  return frontmatter instanceof InputFault ? faultOf(frontmatter) : frontmatter;
}

export function isFault(result: Fences | Fault): result is Fault {
  return "problem" in result;
}

/** The key that was meant for a missing `category`. */
export function misspelledCategoryKey({ data }: Frontmatter): string | undefined {
  return "category" in data ? undefined : nearest("category", Object.keys(data), 3);
}

function findFences(source: SourceFile): Fences | Fault | undefined {
  const { text } = source;
  const lineAt = (offset: number): Span => {
    const end = text.indexOf("\n", offset);
    return { start: offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0, end: end < 0 ? text.length : end };
  };
  const fault = (line: Span, problem: string, cure: string, edits?: TextEdit[]): Fault => {
    return { ...source.locate(line.start), severity: "error", problem, cure, fix: edits && { edits } };
  };
  const is = (pattern: RegExp, { start, end }: Span): boolean => pattern.test(text.slice(start, end));

  const opening = lineAt(Math.max(text.search(/\S/), 0));
  if (is(/^\s*category:/, opening)) return fault(opening, 'The opening "---" is missing.', "Put it on the first line.");
  if (!is(NEAR_FENCE, opening) && !is(/^---/, opening)) {
    if (!LATE_FRONTMATTER.test(text)) return undefined;
    return fault(opening, "The frontmatter is not at the start of the note.", "Move this text below it.");
  }
  const after = (pattern: RegExp): Span | undefined => {
    const offset = text.slice(opening.end).search(pattern);
    return offset < 0 ? undefined : lineAt(opening.end + offset);
  };
  const closing = after(/^---/m) ?? after(new RegExp(NEAR_FENCE, "m"));
  if (!closing) return fault(opening, "The frontmatter is never closed.", 'Put a line "---" before the description.');

  const wrong = [opening, closing].filter((line) => !is(FENCE, line));
  if (!wrong[0]) return { opening, closing };
  const edits = wrong.every((line) => is(NEAR_FENCE, line))
    ? wrong.map((line) => ({ ...line, text: "---" }))
    : undefined;
  return fault(wrong[0], "This is not a frontmatter fence.", 'Write "---" from column 1, alone on its line.', edits);
}
