import type { Root } from "mdast";
import { classesOf, isElement, isInvisible, plainText } from "../nodes.js";
import type { Parser } from "../parser.js";

/** Takes out the field list that opens a document, such as `:orphan:`, which is about the page and not on it. */
export function takeMetadata(tree: Root, parser: Parser): void {
  const index = tree.children.findIndex((node) => !isInvisible(node));
  const list = tree.children[index];
  if (!isElement(list, "dl") || !classesOf(list).includes("field-list")) return;
  tree.children.splice(index, 1);
  let name = "";
  for (const part of list.children) {
    if (isElement(part, "dt")) name = plainText(part);
    else parser.metadata.set(name, plainText(part));
  }
}
