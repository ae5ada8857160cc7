import type { BlockContent } from "mdast";
import { classesOf, isElement, isInvisible, plainText } from "../nodes.js";
import type { Parser } from "../parser.js";

/** Takes out the field list that opens a document, such as `:orphan:`, which is about the page and not on it. */
export function withoutMetadata(blocks: BlockContent[], parser: Parser): BlockContent[] {
  const index = blocks.findIndex((node) => !isInvisible(node));
  const list = blocks[index];
  if (!isElement(list, "dl") || !classesOf(list).includes("field-list")) return blocks;
  let name = "";
  for (const part of list.children) {
    if (isElement(part, "dt")) name = plainText(part);
    else parser.metadata.set(name, plainText(part));
  }
  return blocks.toSpliced(index, 1);
}
