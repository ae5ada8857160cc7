import type { Nodes } from "mdast";
import { InputFault } from "../../text/input-fault.js";
import { MAX_NESTING } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";

/** Past these limits remark needs gigabytes of memory, or time that grows with the square of the input. */
export const MARKDOWN_LIMITS = {
  file: {
    most: 300_000,
    problem: (most: string) => `The file has more than ${most} line breaks and markup characters`,
    cure: "Split it into several files.",
  },
  nesting: {
    most: MAX_NESTING,
    problem: (most: string) => `Lists, quotes or markup nest more than ${most} deep here`,
    cure: "Flatten them.",
  },
  lines: {
    most: 10_000,
    problem: (most: string) => `This table, list or paragraph has more than ${most} lines without a blank line`,
    cure: "Split it into several.",
  },
  lazyLines: {
    most: 2_000,
    problem: (most: string) => `More than ${most} lines continue this quote or list without its ">" or indentation`,
    cure: "Add that to each line, or end the quote or list with a blank line.",
  },
  cells: {
    most: 200_000,
    problem: (most: string) => `This table has more than ${most} cells`,
    cure: "Split it into several.",
  },
  marks: {
    most: 2_000,
    problem: (most: string) => `This paragraph has more than ${most} markup characters`,
    cure: "Split it, or put it in a code block.",
  },
  words: {
    most: 5_000,
    problem: (most: string) => `This paragraph has more than ${most} words after a "["`,
    cure: "Split it, or put it in a code block.",
  },
} as const;

type Limit = keyof typeof MARKDOWN_LIMITS;

const BLOCK_OR_INLINE_MARK = /[\n|>*_~`[\]<]/g;
// Repeated punctuation counts too, since the parser looks through it for the end of an address.
const INLINE_MARK = /[*_~`[\]<]|[.,:;!?)"']{2}/g;
const WORD = /[A-Za-z\d]{1,100}/g;

export function exceeded(limit: Limit, source: SourceFile, offset: number): InputFault {
  const { most, problem, cure } = MARKDOWN_LIMITS[limit];
  return new InputFault(
    "limit",
    source.locate(offset),
    `${problem(most.toLocaleString("en-US"))}, which is the limit.`,
    cure,
  );
}

export function isTooLarge(text: string): boolean {
  return hasMoreThan(MARKDOWN_LIMITS.file.most, BLOCK_OR_INLINE_MARK, text);
}

/** The limit that `text` would exceed as one paragraph. */
export function paragraphLimit(text: string): Limit | undefined {
  if (hasMoreThan(MARKDOWN_LIMITS.marks.most, INLINE_MARK, text)) return "marks";
  const bracket = text.indexOf("[");
  return bracket >= 0 && hasMoreThan(MARKDOWN_LIMITS.words.most, WORD, text.slice(bracket)) ? "words" : undefined;
}

function hasMoreThan(most: number, pattern: RegExp, text: string): boolean {
  return text.length > most && (text.match(pattern)?.length ?? 0) > most;
}

/** Checks the limits that only the finished tree shows. A list and its item are one level, and a paragraph is none. */
export function checkTree(source: SourceFile, node: Nodes, depth = 0): void {
  if (!("children" in node)) return;
  const below = ["root", "list", "paragraph"].includes(node.type) ? depth : depth + 1;
  const offset = node.position?.start.offset ?? 0;
  if (below > MAX_NESTING) throw exceeded("nesting", source, offset);
  // A short row is filled with empty cells when the table is rendered.
  const cells = node.type === "table" ? node.children.length * (node.align?.length ?? 0) : 0;
  if (cells > MARKDOWN_LIMITS.cells.most) throw exceeded("cells", source, offset);
  for (const child of node.children) checkTree(source, child, below);
}

/** Checks each paragraph, heading and table cell of a tree that was parsed without inline markup. */
export function checkParagraphs(source: SourceFile, node: Nodes): void {
  if (node.type === "paragraph" || node.type === "heading" || node.type === "tableCell") {
    const { offset = 0 } = node.position?.start ?? {};
    const limit = paragraphLimit(source.text.slice(offset, node.position?.end.offset));
    if (limit) throw exceeded(limit, source, offset);
  } else if ("children" in node) {
    for (const child of node.children) checkParagraphs(source, child);
  }
}
