import type { Nodes } from "mdast";

/** Whether a tree has raw HTML. One that has none needs no HTML parser. */
export function holdsHtml(node: Nodes): boolean {
  return node.type === "html" || ("children" in node && node.children.some(holdsHtml));
}
