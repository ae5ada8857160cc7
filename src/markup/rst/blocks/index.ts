import type { BlockContent } from "mdast";
import type { RstComment } from "../document.js";
import { isBlank, LineReader } from "../lines.js";
import { addClasses, isInvisible, spanOf } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line, Span } from "../source.js";
import { gridTable } from "../tables/grid.js";
import { simpleTable } from "../tables/simple.js";
import type { Construct } from "./construct.js";
import { definitionItem, fieldItem, optionItem } from "./descriptions.js";
import { explicitMarkup } from "./explicit.js";
import { bulletList, enumeratedList } from "./lists.js";
import { checkNoBreakSpaces } from "./no-break-spaces.js";
import { doctestBlock, lineBlock, paragraph } from "./paragraphs.js";
import { blockQuote } from "./quotes.js";
import { overlinedTitle, transition, underlinedTitle } from "./sections.js";

/** In order of precedence. A paragraph is whatever is nothing else. */
const CONSTRUCTS: readonly Construct[] = [
  blockQuote,
  bulletList,
  enumeratedList,
  fieldItem,
  optionItem,
  doctestBlock,
  lineBlock,
  gridTable,
  simpleTable,
  explicitMarkup,
  transition,
  overlinedTitle,
  definitionItem,
  underlinedTitle,
  paragraph,
];

export function readBlocks(lines: readonly Line[], parser: Parser): BlockContent[] {
  const reader = new LineReader(lines);
  const blocks: BlockContent[] = [];
  let previous: Construct | undefined;
  let isAstray = false;
  const waiting: RstComment[] = [];
  for (let line = reader.nextText(); line; line = reader.nextText()) {
    reader.skipBlankLines();
    const adjoins = !isBlank(reader.peek(-1));
    const classes = parser.pendingClasses.splice(0);
    const start = reader.index;
    if (line.text.includes("\u00A0")) checkNoBreakSpaces(line, reader, parser);
    for (const construct of CONSTRUCTS) {
      const nodes = construct.read(line, reader, parser);
      if (!nodes) continue;
      // Lines that are wrongly indented read as a quote, whose abrupt end is no second fault.
      const wasAstray: boolean = isAstray && previous === blockQuote;
      isAstray = adjoins && !!previous && !wasAstray && !mayAdjoin(previous, construct);
      if (isAstray && previous) reportAdjoining(previous, construct, line, parser);
      const comment = construct === explicitMarkup && nodes[0] && parser.comments.get(nodes[0]);
      if (comment && nodes.length === 1) waiting.push(comment);
      else if (waiting.length > 0 && (nodes.length === 0 || !nodes.every(isInvisible)))
        pairComments(waiting.splice(0), parser.span(reader.since(start)));
      if (classes.length > 0) applyClasses(classes, nodes, parser);
      if (construct === previous && construct.followedBy === "next-item") extendList(blocks.at(-1), nodes[0]);
      else for (const node of nodes) blocks.push(node);
      previous = construct;
      break;
    }
  }
  return blocks;
}

function pairComments(comments: readonly RstComment[], block: Span): void {
  for (const comment of comments)
    comment.nextBlock = { firstLine: comment.position.end.line + 1, lastLine: block.end.line };
}

function mayAdjoin(previous: Construct, next: Construct): boolean {
  return previous.followedBy === "anything" || (previous.followedBy !== undefined && previous === next);
}

function reportAdjoining(previous: Construct, next: Construct, line: Line, parser: Parser): void {
  const problem =
    previous === paragraph && next === blockQuote
      ? "This line is indented more than the paragraph above it."
      : `The ${previous.name} above ends without a blank line.`;
  parser.report(
    "syntax",
    [line],
    problem,
    "Align the line with the text that it continues, or put a blank line before it.",
  );
}

function applyClasses(classes: string[], nodes: readonly BlockContent[], parser: Parser): void {
  const visible = nodes.find((node) => !isInvisible(node));
  if (visible) addClasses(visible, classes);
  else parser.pendingClasses = parser.pendingClasses.length > 0 ? parser.pendingClasses : classes;
}

function extendList(list: BlockContent | undefined, more: BlockContent | undefined): void {
  if (list?.type !== "element" || more?.type !== "element") return;
  list.children.push(...more.children);
  list.position = { ...spanOf(list), end: spanOf(more).end };
}
