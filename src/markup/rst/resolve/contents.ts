import type { Link, List, Root } from "mdast";
import { borrowedText, type Element, link, plainText, spanOf, walk } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Span } from "../source.js";

/** A section, with those inside it. */
export interface Outline {
  readonly depth: number;
  readonly title: string;
  readonly id: string;
  readonly children: Outline[];
}

/** What an entry of a table of contents counts for toward the size limit, besides its title. */
const ENTRY_COST = 64;

/** The sections of a document. `visitor` is called on every element, with the section that holds it. */
export function outlineOf(tree: Root, visitor?: (node: Element, section: Outline | undefined) => void): Outline[] {
  const top: Outline[] = [];
  const open: Outline[] = [];
  walk(tree, (node) => {
    if (node.type === "element") visitor?.(node, open.at(-1));
    if (node.type !== "heading") return;
    while ((open.at(-1)?.depth ?? 0) >= node.depth) open.pop();
    const section = { depth: node.depth, title: plainText(node), id: String(node.data?.hProperties?.id), children: [] };
    (open.at(-1)?.children ?? top).push(section);
    open.push(section);
  });
  return top;
}

/** Nested entries as a nested list of links, down to some depth. An entry that gets no link ends its list. */
export function linkList<Entry extends { readonly children: readonly Entry[] }>(
  entries: readonly Entry[],
  depth: number,
  linkTo: (entry: Entry) => Link | undefined,
  position: Span,
): List[] {
  const list: List = { type: "list", ordered: false, spread: false, children: [], position };
  for (const entry of depth > 0 ? entries : []) {
    const node = linkTo(entry);
    if (!node) break;
    const below = linkList(entry.children, depth - 1, linkTo, position);
    list.children.push({
      type: "listItem",
      spread: false,
      children: [{ type: "paragraph", children: [node], position }, ...below],
      position,
    });
  }
  return list.children.length > 0 ? [list] : [];
}

/** Fills in each `contents` directive. */
export function fillContents(tree: Root, parser: Parser): void {
  const places: [Element, Outline | undefined][] = [];
  const outline = outlineOf(tree, (node, section) => node.data.contents && places.push([node, section]));
  for (const [node, section] of places) {
    const { depth = Infinity, local = false } = node.data.contents ?? {};
    const position = spanOf(node);
    const linkTo = ({ id, title }: Outline) =>
      parser.grow(ENTRY_COST + title.length, position)
        ? link({ url: `#${id}` }, [borrowedText(title, position)], position)
        : undefined;
    node.children.push(...linkList((local ? section?.children : undefined) ?? outline, depth, linkTo, position));
    delete node.data.contents;
  }
}
