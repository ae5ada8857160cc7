import type { RootContent } from "mdast";
import { parseSource } from "../markup/markdown/commonmark.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { SourceFile, type Span } from "../text/source-file.js";

export interface Heading extends Span {
  readonly type: "heading";
  readonly depth: number;
  /** The heading as it is written, without its `#` signs or underline. */
  readonly text: string;
  readonly isUnderlined: boolean;
}

export interface Definition extends Span {
  readonly type: "definition";
  readonly label: string;
  readonly url: string;
}

export type OutlineEntry = Heading | Definition;

const FIRST_READ = 64;
const USUAL_READ = 16 * 1024;

/**
 * The top-level headings and link definitions from `start` on. The file is parsed only as far as the caller reads.
 * That gives the same result as parsing it whole, since a heading ends every block before it.
 */
export function* outlineOf(source: SourceFile, start: number, limit = source.text.length): Generator<OutlineEntry> {
  const { text } = source;
  for (let length = FIRST_READ; start < limit;) {
    const end = Math.min(text.indexOf("\n", start + length) + 1 || limit, limit);
    const entries = parseSpan(source, { start, end }).flatMap((node) => entryOf(text, node, start));
    if (end === limit) return yield* entries;
    const certain = entries.slice(0, entries.findLastIndex(({ type }) => type === "heading") + 1);
    yield* certain;
    start = certain.at(-1)?.end ?? start;
    length = certain.length > 0 ? Math.min(length * 4, USUAL_READ) : length * 4;
  }
}

/** The blocks of a part of a file that starts with a block. Their positions count from the start of that part. */
export function parseSpan(source: SourceFile, { start, end }: Span): RootContent[] {
  const tree = attempt(() => parseSource(SourceFile.fromText(source.path, source.text.slice(start, end))));
  if (!(tree instanceof InputFault)) return tree.children;
  const line = source.locate(start).line + tree.line - 1;
  throw new InputFault(tree.kind, { ...tree, line }, tree.problem, tree.cure);
}

export function spanOf({ position }: Pick<RootContent, "position">, offset = 0): Span {
  return { start: offset + (position?.start.offset ?? 0), end: offset + (position?.end.offset ?? 0) };
}

function entryOf(text: string, node: RootContent, offset: number): OutlineEntry | [] {
  const span = spanOf(node, offset);
  if (node.type === "definition") return { ...span, type: "definition", label: node.label ?? "", url: node.url };
  if (node.type !== "heading") return [];
  const [first = {}, last = {}] = [node.children[0], node.children.at(-1)];
  return {
    type: "heading",
    start: text.lastIndexOf("\n", span.start) + 1,
    end: span.end,
    depth: node.depth,
    text: text.slice(spanOf(first, offset).start, spanOf(last, offset).end),
    isUnderlined: node.position?.start.line !== node.position?.end.line,
  };
}
