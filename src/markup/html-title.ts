import { parseFragment, type DefaultTreeAdapterTypes as Tree } from "parse5";

/** The text of the first `h1` element in a piece of HTML, on one line. */
export function htmlTitle(html: string): string | undefined {
  const heading = firstHeading(parseFragment(html));
  return heading && textOf(heading).replace(/\s+/g, " ").trim();
}

function firstHeading(node: Tree.Node): Tree.Node | undefined {
  if (node.nodeName === "h1") return node;
  return "childNodes" in node ? node.childNodes.map(firstHeading).find(Boolean) : undefined;
}

function textOf(node: Tree.Node): string {
  return "value" in node ? node.value : "childNodes" in node ? node.childNodes.map(textOf).join("") : "";
}
