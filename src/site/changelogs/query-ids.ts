import type { Nodes, PhrasingContent, Root } from "mdast";
import { SKIP, visit } from "unist-util-visit";

/** Words shaped like `java/android/unsafe-webview`. Paths have that shape too, and match no query. */
const ID_SHAPE = /(?<![\w/.-])([a-z]+(?:\/[\w.-]*\w)+)/gi;

export function idsInText(text: string): string[] {
  return text.match(ID_SHAPE) ?? [];
}

export function namesId(node: Nodes, id: string): boolean {
  if ("children" in node) return node.children.some((child) => namesId(child, id));
  return "value" in node && idsInText(node.value).includes(id);
}

function hasPlainId(node: Nodes, isId: (word: string) => boolean): boolean {
  if ("children" in node) return node.children.some((child) => hasPlainId(child, isId));
  return node.type === "text" && idsInText(node.value).some(isId);
}

/** A tree in which the ids that authors left as plain text are code spans, which the site links. */
export function withIdsAsCode(tree: Root, isId: (word: string) => boolean): Root {
  if (!hasPlainId(tree, isId)) return tree;
  const copy = structuredClone(tree);
  visit(copy, "text", (node, index, parent) => {
    if (!parent || index === undefined || !hasPlainId(node, isId)) return undefined;
    const pieces = node.value
      .split(ID_SHAPE)
      .map((value, at): PhrasingContent => ({ type: at % 2 === 1 && isId(value) ? "inlineCode" : "text", value }));
    parent.children.splice(index, 1, ...pieces);
    return [SKIP, index + pieces.length];
  });
  return copy;
}
