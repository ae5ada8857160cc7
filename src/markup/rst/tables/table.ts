import type { BlockContent } from "mdast";
import { dedent, trimBlankLines } from "../lines.js";
import { type Element, element, spanOf, unwrapped } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line, Span } from "../source.js";
import { type Columns, columnWidth } from "./columns.js";

export interface Cell {
  readonly content: BlockContent[];
  readonly position: Span;
  readonly colSpan?: number;
  readonly rowSpan?: number;
}

/** What a cell that was not written, and only fills a short row, counts for toward the size limit. */
export const EMPTY_CELL_COST = 128;

interface TableShape {
  readonly headerRows: number;
  /** How many columns hold the headings of rows. */
  readonly stubColumns?: number;
}

/** Why some lines are no table. */
export interface Malformed {
  readonly line: Line;
  readonly problem: string;
}

export function table(rows: readonly (readonly Cell[])[], shape: TableShape, position: Span): Element {
  const { headerRows, stubColumns = 0 } = shape;
  const rowNodes = rows.map((cells, row) => {
    const nodes = cells.map(({ content, position: at, colSpan = 1, rowSpan = 1 }, column) => {
      const spans =
        colSpan + rowSpan > 2 ? { ...(colSpan > 1 && { colSpan }), ...(rowSpan > 1 && { rowSpan }) } : undefined;
      return element(row < headerRows || column < stubColumns ? "th" : "td", unwrapped(content), at, spans);
    });
    return element("tr", nodes, nodes[0] ? spanOf(nodes[0]) : position);
  });
  const groups = [
    element("thead", rowNodes.slice(0, headerRows), position),
    element("tbody", rowNodes.slice(headerRows), position),
  ];
  return element(
    "table",
    groups.filter((group) => group.children.length > 0),
    position,
  );
}

/** Reads the cell that a table draws on some lines, from column `left` up to `right`. */
export function drawnCell(lines: readonly Columns[], left: number, right: number, parser: Parser): Cell {
  const parts = lines.map((line) => line.slice(left, right));
  const content = trimBlankLines(parts);
  for (const part of content) {
    // A last column that has no right border may grow as it likes.
    if (!part.text || right === Infinity) continue;
    parser.constraints.push({
      kind: "cell",
      position: parser.span([part]),
      room: right - left - columnWidth(part.text),
    });
  }
  return {
    content: parser.blocks(dedent(content)),
    position: parser.span(content.length > 0 ? content : parts.slice(0, 1)),
  };
}

/** Reports a table that cannot be read, and shows it as it was written. */
export function malformedTable({ line, problem }: Malformed, lines: readonly Line[], parser: Parser): BlockContent[] {
  parser.report("syntax", [line], `The table is malformed: ${problem}.`, "Line up its text and its borders.");
  return [parser.code(lines)];
}
