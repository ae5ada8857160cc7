import type { Text } from "mdast";
import { textOf } from "../lines.js";
import { maskEscapes } from "../names.js";
import { text } from "../nodes.js";
import { lastAtMost, type Line, type Source, type Span } from "../source.js";

const BREAK = /\n|\0[ \n]?/g;

/** The lines of a paragraph as one string, with the way back from an index in it to the source. */
export class InlineText {
  /** The text with NUL for each backslash that escapes. */
  readonly masked: string;
  private readonly raw: string;
  private readonly starts: number[] = [];

  constructor(
    private readonly lines: readonly Line[],
    private readonly source: Source,
  ) {
    this.raw = textOf(lines);
    this.masked = maskEscapes(this.raw);
    let start = 0;
    for (const line of lines) {
      this.starts.push(start);
      start += line.text.length + 1;
    }
  }

  span(from: number, to: number): Span {
    return this.source.span(this.offsetAt(from), this.offsetAt(to));
  }

  /** A range with its backslashes, on one line. */
  verbatim(from: number, to: number): string {
    return this.raw.slice(from, to).replaceAll("\0", "").replaceAll("\n", " ");
  }

  /**
   * A range as text nodes. One ends at each escape and each line end, so that a node's value is exactly what is at
   * its position, whatever indentation or table borders lie between the lines.
   */
  nodes(from: number, to: number): Text[] {
    const nodes: Text[] = [];
    const range = this.masked.slice(from, to);
    for (let start = 0; start < range.length;) {
      BREAK.lastIndex = start;
      const found = BREAK.exec(range);
      const end = found?.index ?? range.length;
      const value = range.slice(start, found?.[0] === "\n" ? end + 1 : end);
      if (value) nodes.push(text(value, this.span(from + start, from + end)));
      start = found ? BREAK.lastIndex : end;
    }
    return nodes;
  }

  private offsetAt(index: number): number {
    const line = lastAtMost(this.starts, index);
    return (this.lines[line]?.offset ?? 0) + index - (this.starts[line] ?? 0);
  }
}
