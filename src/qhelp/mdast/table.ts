import type { BlockContent, TableRow } from "mdast";
import { childElements, type HelpElement } from "../xml/tree.js";
import { toPhrasing } from "./inline.js";

const SPAN = /^\d{1,4}$/;
const LAYOUT = [
  { attribute: "colspan", property: "colSpan", valid: SPAN },
  { attribute: "rowspan", property: "rowSpan", valid: SPAN },
  { attribute: "align", property: "align", valid: /^(?:left|center|right|justify)$/i },
];

/** mdast takes the first row for the header, so each cell says which kind the author meant. */
export function toTable(element: HelpElement): BlockContent[] {
  if (hasLayout(element)) return [asElement(element)];
  const rows = childElements(element)
    .flatMap(childElements)
    .map((row): TableRow => ({
      type: "tableRow",
      children: childElements(row).map((cell) => ({
        type: "tableCell",
        data: { hName: cell.name },
        children: toPhrasing(cell.children),
      })),
    }))
    .filter((row) => row.children.length > 0);
  return rows.length > 0 ? [{ type: "table", children: rows }] : [];
}

/** An mdast table would put its first row in a `thead`, out of which no cell can span. */
function asElement(element: HelpElement): BlockContent {
  const data = { hName: element.name, hProperties: Object.fromEntries(layoutOf(element)) };
  return isCell(element)
    ? { type: "paragraph", data, children: toPhrasing(element.children) }
    : { type: "blockquote", data, children: childElements(element).map(asElement) };
}

function hasLayout(element: HelpElement): boolean {
  return layoutOf(element).length > 0 || (!isCell(element) && childElements(element).some(hasLayout));
}

function layoutOf({ attributes }: HelpElement): [property: string, value: string][] {
  return LAYOUT.flatMap(({ attribute, property, valid }) => {
    const value = attributes[attribute]?.trim();
    return value && valid.test(value) ? [[property, value]] : [];
  });
}

function isCell({ name }: HelpElement): boolean {
  return name === "th" || name === "td";
}
