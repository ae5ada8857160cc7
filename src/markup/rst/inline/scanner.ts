import type { PhrasingContent } from "mdast";
import type { Parser } from "../parser.js";
import type { InlineText } from "./text.js";

/** Inline markup that was recognized, from `start` to `end`. */
interface Markup {
  readonly start: number;
  readonly end: number;
  readonly nodes: PhrasingContent[];
}

/** Reads the markup, if any, that the character at `index` belongs to. */
export type MarkupReader = (index: number, scanner: Scanner) => Markup | undefined;

/** The state of one paragraph while it is read. */
export class Scanner {
  /** The end of the last markup, before which no more can start. */
  done = 0;
  private readonly closers = new Map<RegExp, RegExpExecArray | null>();

  constructor(
    readonly text: InlineText,
    readonly parser: Parser,
  ) {}

  /**
   * Finds the end of the markup that opens from `start` to `content`, or reports that it has none. The last answer for
   * each pattern is kept, so that a long run of unclosed markup does not search the same text again and again.
   */
  close(pattern: RegExp, start: number, content: number): RegExpExecArray | undefined {
    let closer = this.closers.get(pattern);
    if (closer === undefined || (closer && closer.index < content)) {
      pattern.lastIndex = content;
      closer = pattern.exec(this.text.masked);
      this.closers.set(pattern, closer);
    }
    if (closer && closer.index > content) return closer;

    const mark = this.text.masked.slice(start, content).replace(/^[^]+(?<!`)`$/, "`");
    const cure = `Close it with ${mark} between a word and a space or punctuation, or put a backslash before it.`;
    this.parser.report(
      "syntax",
      this.text.span(start, content),
      `The markup that ${mark} opens here is never closed.`,
      cure,
    );
    return undefined;
  }

  /** The characters from `start` to `end`, as they are. */
  plain(start: number, end: number): Markup {
    return { start, end, nodes: this.text.nodes(start, end) };
  }
}
