import type { Nodes, Root } from "mdast";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { InputFault } from "../../text/input-fault.js";
import { MAX_NESTING } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";
import { hideExcessMarkup, restoreMarkup } from "./excess-markup.js";
import { hasLongBlock, joinedText } from "./joined-text.js";
import { parseInPieces } from "./pieces.js";

/** As much of a unified processor as is used here. Calling one copies it. */
interface Parser {
  (): { use(plugin: typeof joinedText): Parser };
  parse(text: string): Root;
}

const commonMark = unified().use(remarkParse);

/**
 * Parses `source` from `start` on, with positions that count in the whole file. Throws an `InputFault` for nesting past
 * the limit. Without a `parser` this is plain CommonMark, which loads faster than GitHub's dialect.
 */
export function parseSource(source: SourceFile, start = 0, parser: Parser = commonMark): Root {
  const text = source.text.slice(0, start).replace(/[^\n]/g, " ") + source.text.slice(start);
  const tamed = hideExcessMarkup(text);
  const suited = hasLongBlock(text) ? parser().use(joinedText) : parser;
  let tree: Root;
  try {
    tree = parseInPieces(tamed, (piece) => suited.parse(piece));
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(source, start) : error;
  }
  const deep = firstTooDeep(tree, 0);
  if (deep) throw tooDeep(source, deep.position?.start.offset ?? start);
  if (tamed !== text) restoreMarkup(tree);
  return tree;
}

/** A list and its item are one level, and the paragraph and text inside them are none. */
function firstTooDeep(node: Nodes, depth: number): Nodes | undefined {
  if (!("children" in node)) return undefined;
  const below = ["root", "list", "paragraph"].includes(node.type) ? depth : depth + 1;
  if (below > MAX_NESTING) return node;
  for (const child of node.children) {
    const found = firstTooDeep(child, below);
    if (found) return found;
  }
  return undefined;
}

function tooDeep(source: SourceFile, offset: number): InputFault {
  const problem = `Lists, quotes or markup nest more than ${MAX_NESTING} deep here, which is the limit.`;
  return new InputFault("limit", source.locate(offset), problem, "Flatten them.");
}
