import type { Construct } from "../blocks/construct.js";
import { isBlank, type LineReader } from "../lines.js";
import type { Line } from "../source.js";
import { Columns } from "./columns.js";
import { drawnCell, EMPTY_CELL_COST, type Malformed, malformedTable, table } from "./table.js";

const TOP_BORDER = /^=+ +=[ =]*$/;
const BORDER = /^=[ =]*$/;
const SPAN_UNDERLINE = /^-[ -]*$/;

/** The columns from `left` up to `right`. */
interface Range {
  readonly left: number;
  readonly right: number;
}

interface Row {
  readonly lines: Columns[];
  /** The ranges of its cells, which an underline can join. */
  ranges: readonly Range[];
}

export const simpleTable: Construct = {
  name: "table",
  read(top, reader, parser) {
    if (!TOP_BORDER.test(top.text)) return undefined;
    const lines = takeTable(reader);
    const columns = rangesOf(top);
    const layout = findRows(lines, top, columns);
    if ("problem" in layout) return malformedTable(layout, lines, parser);
    // Short lines below a wide border leave cells empty, so the cells can outnumber the characters by far.
    const unwritten = lines.reduce((sum, { text }) => sum + Math.max(columns.length - text.length, 0), 0);
    if (!parser.grow(unwritten * EMPTY_CELL_COST, parser.span([top]))) return [parser.code(lines)];

    const starts = new Map(columns.map(({ left }, index) => [left, index]));
    const ends = new Map(columns.map(({ right }, index) => [right, index + 1]));
    for (const row of layout.rows) {
      const fault = checkRow(row, starts, ends);
      if (fault) return malformedTable(fault, lines, parser);
    }
    const rows = layout.rows.map((row) =>
      row.ranges.map(({ left, right }, index) => ({
        // The text of the last column may run past its border.
        ...drawnCell(row.lines, left, index === row.ranges.length - 1 ? Infinity : right, parser),
        colSpan: (ends.get(right) ?? 0) - (starts.get(left) ?? 0),
      })),
    );
    return [table(rows, layout, parser.span(lines))];
  },
};

/** Reads up to the border that a blank line follows, or the third. Without either, the table ends at a blank line. */
function takeTable(reader: LineReader): readonly Line[] {
  const start = reader.index;
  for (let ahead = 1, borders = 0, line = reader.peek(1); line; line = reader.peek(++ahead)) {
    if (BORDER.test(line.text) && (++borders === 2 || isBlank(reader.peek(ahead + 1)))) {
      reader.index += ahead + 1;
      return reader.since(start);
    }
  }
  return reader.takeWhile(() => true);
}

function rangesOf(border: Line): Range[] {
  return Array.from(border.text.matchAll(/\S+/g), (run) => ({ left: run.index, right: run.index + run[0].length }));
}

function findRows(
  lines: readonly Line[],
  top: Line,
  columns: readonly Range[],
): { rows: Row[]; headerRows: number } | Malformed {
  const last = lines.at(-1) ?? top;
  if (last === top || !BORDER.test(last.text)) return { line: top, problem: "it has no bottom border" };
  const rows: Row[] = [];
  let headerRows = 0;
  let open: Row | undefined;
  for (const line of lines.slice(1)) {
    if (BORDER.test(line.text) || SPAN_UNDERLINE.test(line.text)) {
      if (line.text.length !== top.text.length) return { line, problem: "this border is not as long as the top one" };
      if (open) open.ranges = rangesOf(line);
      if (line !== last && BORDER.test(line.text)) headerRows = rows.length;
      open = undefined;
    } else if (line.text && (!open || line.indent < (columns[0]?.right ?? 0))) {
      // A line with nothing in its first column continues the row above.
      open = { lines: [new Columns(line)], ranges: columns };
      rows.push(open);
    } else {
      open?.lines.push(new Columns(line));
    }
  }
  return { rows, headerRows };
}

function checkRow(
  { lines, ranges }: Row,
  starts: ReadonlyMap<number, number>,
  ends: ReadonlyMap<number, number>,
): Malformed | undefined {
  for (const [index, { left, right }] of ranges.entries()) {
    const next = ranges[index + 1]?.left;
    const isAligned = starts.has(left) && ends.has(right);
    const faulty = lines.find((line) => !isAligned || (next !== undefined && line.slice(right, next).text));
    if (faulty) {
      return {
        line: faulty.line,
        problem: isAligned ? "text stands between two columns" : "the line below this row does not fit the columns",
      };
    }
  }
  return undefined;
}
