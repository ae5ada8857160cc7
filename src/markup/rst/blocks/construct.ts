import type { BlockContent } from "mdast";
import type { LineReader } from "../lines.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";

/** One kind of body element. */
export interface Construct {
  /** What a message calls it. */
  readonly name: string;
  /**
   * What may be on the very next line: `anything`, `another` of its kind, or the `next-item` of the list of which
   * `read` returns one item at a time. Without this, a blank line must follow.
   */
  readonly followedBy?: "anything" | "another" | "next-item";
  /** Reads the construct that starts at `line`, where the reader stands. If none does, the reader has not moved. */
  read(line: Line, reader: LineReader, parser: Parser): BlockContent[] | undefined;
}
