import type { Point, Position } from "unist";

/** A range of a named file. */
export interface Span extends Position {
  file: string;
  start: Required<Point> & { offset: number };
  end: Required<Point> & { offset: number };
}

/** A line, or the part of one that a nested block owns. It has no trailing white space, so a blank one is empty. */
export interface Line {
  readonly text: string;
  /** Where `text` starts in its source, once tabs are expanded. */
  readonly offset: number;
  readonly indent: number;
}

const TAB_STOP = 8;

export function lineAt(text: string, offset: number): Line {
  const trimmed = text.trimEnd();
  let indent = 0;
  // As in docutils, a no-break space continues indentation, but does not start it.
  while (trimmed[indent] === " " || (indent > 0 && trimmed[indent] === "\u00A0")) indent++;
  return { text: trimmed, offset, indent };
}

/** The index of the last of the ascending `values` that is at most `limit`, or -1. */
export function lastAtMost(values: readonly number[], limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((values[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** A file cut into lines. Parsing sees tabs as spaces, and `span` leads back to the text as it was written. */
export class Source {
  readonly lines: Line[] = [];
  private readonly starts: number[] = [];
  private readonly writtenStarts: number[] = [];
  /** For each tab, the offset just after it: once expanded, and as written. */
  private readonly tabEnds: number[] = [];
  private readonly writtenTabEnds: number[] = [];

  private lastOffset = 0;
  private lastPoint: Span["start"] = { line: 1, column: 1, offset: 0 };

  constructor(
    readonly path: string,
    text: string,
  ) {
    let [offset, written] = [0, 0];
    // The inline parser marks escapes with NUL, so none may come from the text.
    for (const line of text
      .replaceAll("\0", "\uFFFD")
      .replace(/[\v\f]/g, " ")
      .split("\n")) {
      const expanded = line.includes("\t") ? this.expandTabs(line, offset, written) : line;
      this.starts.push(offset);
      this.writtenStarts.push(written);
      this.lines.push(lineAt(expanded, offset));
      offset += expanded.length + 1;
      written += line.length + 1;
    }
  }

  span(start: number, end: number): Span {
    return { start: this.point(start), end: this.point(end), file: this.path };
  }

  /** The offset in the file as written of an offset that parsing sees. */
  writtenOffset(offset: number): number {
    if (this.tabEnds.length === 0) return offset;
    const tab = lastAtMost(this.tabEnds, offset);
    const written = offset - (this.tabEnds[tab] ?? 0) + (this.writtenTabEnds[tab] ?? 0);
    return Math.min(written, (this.writtenTabEnds[tab + 1] ?? Infinity) - 1);
  }

  private point(offset: number): Span["start"] {
    // One node most often starts where the last ended, or on the same line.
    if (offset === this.lastOffset) return this.lastPoint;
    let line = this.lastPoint.line - 1;
    if (offset < (this.starts[line] ?? 0) || offset >= (this.starts[line + 1] ?? Infinity))
      line = lastAtMost(this.starts, offset);
    const written = this.writtenOffset(offset);
    this.lastOffset = offset;
    return (this.lastPoint = {
      line: line + 1,
      column: written - (this.writtenStarts[line] ?? 0) + 1,
      offset: written,
    });
  }

  private expandTabs(line: string, offset: number, written: number): string {
    let added = 0;
    return line.replace(/\t/g, (_tab, index: number) => {
      const width = TAB_STOP - ((index + added) % TAB_STOP);
      added += width - 1;
      this.tabEnds.push(offset + index + added + 1);
      this.writtenTabEnds.push(written + index + 1);
      return " ".repeat(width);
    });
  }
}
