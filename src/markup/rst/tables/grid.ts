import type { Construct } from "../blocks/construct.js";
import type { Line } from "../source.js";
import { Columns } from "./columns.js";
import { type Cell, drawnCell, type Malformed, malformedTable, table } from "./table.js";

const BORDER = /^\+-[-+]+-\+$/;
const HEADER_BORDER = /^\+=[=+]+=\+$/;
/** A sound table needs about two steps for each character. A maze of stray corners could need far more. */
const STEPS_PER_CHARACTER = 16;

/** The borders of a cell, as indexes of lines and columns. */
interface Box {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export const gridTable: Construct = {
  name: "table",
  read(first, reader, parser) {
    if (!BORDER.test(first.text)) return undefined;
    const lines = reader.takeWhile((line) => /^[+|]/.test(line.text));
    const grid = lines.map((line) => new Columns(line));
    const boxes = checkOutline(grid, first) ?? new BoxFinder(grid).findAll(first);
    if (!Array.isArray(boxes)) return malformedTable(boxes, lines, parser);

    const rowOf = ranks(boxes.flatMap((box) => [box.top, box.bottom]));
    const columnOf = ranks(boxes.flatMap((box) => [box.left, box.right]));
    const rows = Array.from({ length: rowOf(lines.length - 1) }, (): Cell[] => []);
    for (const { top, left, bottom, right } of boxes) {
      const inside = bottom - top > 1 ? grid.slice(top + 1, bottom) : [];
      const cell =
        inside.length > 0
          ? drawnCell(inside, left + 1, right, parser)
          : { content: [], position: parser.span([first]) };
      rows[rowOf(top)]?.push({
        ...cell,
        colSpan: columnOf(right) - columnOf(left),
        rowSpan: rowOf(bottom) - rowOf(top),
      });
    }
    const headerRows = rowOf(lines.findIndex((line) => HEADER_BORDER.test(line.text)));
    return [table(rows, { headerRows }, parser.span(lines))];
  },
};

function checkOutline(grid: readonly Columns[], first: Line): Malformed | undefined {
  const width = first.text.length;
  const ragged = grid.find((line) => line.width !== width || !/[+|]/.test(line.at(width - 1)));
  if (ragged) return { line: ragged.line, problem: "this line does not end where the top border does" };
  const last = grid.at(-1)?.line ?? first;
  if (last === first || !BORDER.test(last.text)) return { line: last, problem: "it has no bottom border" };
  const [, second] = grid.filter(({ line }) => HEADER_BORDER.test(line.text));
  return second && { line: second.line, problem: 'only one border, that below the header, can be drawn with "="' };
}

/** Gives each of some borders its place among them all. */
function ranks(borders: readonly number[]): (border: number) => number {
  const places = new Map([...new Set(borders)].sort((a, b) => a - b).map((border, place) => [border, place]));
  return (border) => places.get(border) ?? 0;
}

/** Traces the cells of a grid from their top left corners, in reading order. */
class BoxFinder {
  private readonly width: number;
  private steps: number;

  constructor(private readonly grid: readonly Columns[]) {
    this.width = grid[0]?.width ?? 0;
    this.steps = STEPS_PER_CHARACTER * this.width * grid.length;
  }

  findAll(first: Line): Box[] | Malformed {
    const boxes: Box[] = [];
    // For each column, the line down to which it is covered by cells.
    const covered = new Array<number>(this.width - 1).fill(0);
    for (let top = 0; top < this.grid.length - 1; top++) {
      for (let left = covered.indexOf(top); left >= 0; left = covered.indexOf(top, left)) {
        const box = this.trace(top, left);
        if (!box || covered.slice(left, box.right).some((line) => line !== top)) {
          return {
            line: this.grid[top + 1]?.line ?? first,
            problem: `the cell at column ${left + 1} has a gap in its border`,
          };
        }
        boxes.push(box);
        covered.fill(box.bottom, left, box.right);
      }
    }
    return boxes;
  }

  private trace(top: number, left: number): Box | undefined {
    for (let right = left + 1; this.is("+-=", top, right); right++) {
      if (!this.is("+", top, right)) continue;
      for (let bottom = top + 1; this.is("+|", bottom, right); bottom++) {
        const box = { top, left, bottom, right };
        if (this.is("+", bottom, right) && this.closes(box)) return box;
      }
    }
    return undefined;
  }

  /** Whether the bottom and left borders of a box are drawn. */
  private closes({ top, left, bottom, right }: Box): boolean {
    for (let column = right - 1; column > left; column--) if (!this.is("+-=", bottom, column)) return false;
    for (let line = bottom - 1; line > top; line--) if (!this.is("+|", line, left)) return false;
    return this.is("+", bottom, left);
  }

  private is(marks: string, line: number, column: number): boolean {
    const character = this.grid[line]?.at(column);
    return this.steps-- > 0 && !!character && marks.includes(character);
  }
}
