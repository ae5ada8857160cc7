import { type Line, lineAt } from "./source.js";

export function isBlank(line: Line | undefined): boolean {
  return !line?.text;
}

export function endOf(line: Line): number {
  return line.offset + line.text.length;
}

export function sliceLine(line: Line, from: number, to?: number): Line {
  // Each level of nesting removes some indentation, and must not count the rest again.
  if (to === undefined && from <= line.indent)
    return { text: line.text.slice(from), offset: line.offset + from, indent: line.indent - from };
  return lineAt(line.text.slice(from, to), line.offset + Math.min(from, line.text.length));
}

export function textOf(lines: readonly Line[]): string {
  return lines.map((line) => line.text).join("\n");
}

/** Removes the indentation that all lines share. */
export function dedent(lines: readonly Line[]): Line[] {
  const shared = lines.reduce((least, line) => (line.text ? Math.min(least, line.indent) : least), Infinity);
  return lines.map((line) => (line.text && shared > 0 ? sliceLine(line, shared) : line));
}

export function trimBlankLines(lines: readonly Line[]): Line[] {
  const first = lines.findIndex((line) => line.text);
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => line.text) + 1);
}

/** A place in a block of lines. Reading a construct leaves it just after that construct's last line of text. */
export class LineReader {
  index = 0;

  constructor(readonly lines: readonly Line[]) {}

  peek(ahead = 0): Line | undefined {
    return this.lines[this.index + ahead];
  }

  /** The first line of text from here on. It does not move the reader. */
  nextText(): Line | undefined {
    return this.lines[this.textIndex()];
  }

  skipBlankLines(): void {
    this.index = this.textIndex();
  }

  /** The lines that were read since the reader stood at `index`. */
  since(index: number): readonly Line[] {
    return this.lines.slice(index, this.index);
  }

  /** Reads up to the first line that is blank or fails the test. */
  takeWhile(test: (line: Line) => boolean): readonly Line[] {
    const start = this.index;
    for (let line = this.peek(); line?.text && test(line); line = this.peek()) this.index++;
    return this.since(start);
  }

  /** Reads the lines that are indented by at least `indent`, and the blank ones before and among them. */
  takeIndented(indent = 1): readonly Line[] {
    const start = this.index;
    for (let next = start, line = this.lines[next]; line; line = this.lines[++next]) {
      if (line.indent >= indent) this.index = next + 1;
      else if (line.text) break;
    }
    return this.since(start);
  }

  /** Reads what follows a marker: the rest of its line, and the indented lines below, however far they are indented. */
  takeHanging(line: Line, markerWidth: number): Line[] {
    this.index++;
    return [sliceLine(line, markerWidth), ...dedent(this.takeIndented())];
  }

  /** Reads a list item, whose lines are aligned with the text after its marker. */
  takeAligned(line: Line, markerWidth: number): Line[] {
    if (markerWidth >= line.text.length) return this.takeHanging(line, markerWidth);
    this.index++;
    return [line, ...this.takeIndented(markerWidth)].map((each) => sliceLine(each, markerWidth));
  }

  private textIndex(): number {
    let index = this.index;
    while (this.lines[index]?.text === "") index++;
    return index;
  }
}
