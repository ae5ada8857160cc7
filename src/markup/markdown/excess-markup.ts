import type { Nodes } from "mdast";
import { MAX_NESTING } from "../../text/limits.js";

// remark's time grows with the square of the marks in one paragraph, or of the list markers on one line. Marks past any
// sensible number are therefore swapped for stand-ins while it parses, and come out as plain text.

const MOST_MARKS = 1000;
/** Up to this many characters, time that grows with the square of a block's length is too small to matter. */
export const LONG_BLOCK = 10_000;
const MARKS = "*_[]~>+-.)";
/** Unicode keeps U+FDD0 and the next few for such private use. */
const FIRST_STAND_IN = 0xfdd0;

const BLOCK_MARKER = String.raw`(?:>|[*+-](?=[ \t])|\d{1,9}[.)](?=[ \t]))[ \t]*`;
const MARKER_PAST_LIMIT = new RegExp(String.raw`^([ \t]*(?:${BLOCK_MARKER}){${MAX_NESTING + 1}}\d*)([>*+.)-])`, "gm");
const BLOCK_START = /^[ \t>]*(?:$|[*+-][ \t]|\d{1,9}[.)][ \t]|#{1,6} |~~~|\[[^\]]{1,999}\]:)/;
const TABLE_RULE = /^[ \t>|:]*-[ \t|:-]*$/;
const INLINE_MARK = /\\.|[*[\]~]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])/g;

/** `text` with its excess marks hidden. Every offset stays as it was. */
export function hideExcessMarkup(text: string): string {
  const shallow = text.replace(MARKER_PAST_LIMIT, (_, markers: string, next: string) => markers + standIn(next));
  if (text.length <= MOST_MARKS) return shallow;
  return blocksOf(shallow).map(hideExcessMarks).map(hideOpenBrackets).join("\n");
}

/** The runs of lines that inline markup could span. */
function blocksOf(text: string): string[] {
  const blocks: string[][] = [];
  let isInTable = false;
  for (const line of text.split("\n")) {
    const startsBlock = BLOCK_START.test(line);
    isInTable = !startsBlock && (isInTable || TABLE_RULE.test(line));
    if (startsBlock || isInTable || blocks.length === 0) blocks.push([]);
    blocks.at(-1)?.push(line);
  }
  return blocks.map((lines) => lines.join("\n"));
}

function hideExcessMarks(block: string): string {
  let marks = 0;
  return block.replace(INLINE_MARK, (mark) => (mark.length === 1 && ++marks > MOST_MARKS ? standIn(mark) : mark));
}

/** A bracket that is never closed is text anyway, but GitHub's autolinks look back to it from every word after it. */
function hideOpenBrackets(block: string): string {
  if (block.length <= LONG_BLOCK) return block;
  const open: number[] = [];
  for (const { 0: mark, index } of block.matchAll(INLINE_MARK)) {
    if (mark === "[") open.push(index);
    else if (mark === "]") open.pop();
  }
  const unclosed = new Set(open);
  return block.replace(/\[/g, (mark, index: number) => (unclosed.has(index) ? standIn(mark) : mark));
}

/** Puts the hidden marks back, in every text of the tree. */
export function restoreMarkup(node: Nodes): void {
  for (const [key, value] of Object.entries(node)) {
    if (typeof value === "string") Object.assign(node, { [key]: value.replace(/[\uFDD0-\uFDD9]/g, markOf) });
  }
  if ("children" in node) node.children.forEach(restoreMarkup);
}

function standIn(mark: string): string {
  return String.fromCharCode(FIRST_STAND_IN + MARKS.indexOf(mark));
}

function markOf(character: string): string {
  return MARKS.charAt(character.charCodeAt(0) - FIRST_STAND_IN);
}
