import { findBritishSpellings } from "../markup/spelling/index.js";
import { MANY_ITEMS } from "./rules/note-scope.js";

// An item, a line indented below one, or a blank line.
const TIDY_LINE = /^(?:(?:\* | {2,20}(?:[*+-] )?)[A-Za-z`[("].*)?$/;
const CODE_SPAN = /`[^`\n]+`(?!`)/g;
/** What could pair backticks otherwise than in order, hide a word, or nest deeply. */
const TRICKY = /[\\<&]|``|[*_[]{4}|\]\([^)\n]{0,999}`|\]:/;

/**
 * Whether a glance shows that no rule has anything to say of a description, as it does for most. Loading and warming
 * up remark to be sure would take longer than all the rest of linting a note.
 */
export function isPlainlySound(description: string): boolean {
  const lines = description.split("\n");
  const prose = description.replace(CODE_SPAN, " ");
  return (
    description.startsWith("* ") &&
    lines.every((line) => TIDY_LINE.test(line)) &&
    lines.filter((line) => line.startsWith("* ")).length < MANY_ITEMS &&
    !prose.includes("`") &&
    !TRICKY.test(description) &&
    findBritishSpellings(prose.replace(/[^A-Za-z]+/g, " ")).length === 0
  );
}
