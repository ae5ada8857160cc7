import type { BlockContent, PhrasingContent } from "mdast";
import { dedent, isBlank, type LineReader, sliceLine, trimBlankLines } from "../lines.js";
import { styledParagraph, text } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";
import type { Construct } from "./construct.js";

export const paragraph: Construct = {
  name: "paragraph",
  read(line, reader, parser) {
    const lines = reader.takeWhile((each) => each.indent === 0);
    const last = lines.at(-1) ?? line;
    if (!announcesLiteral(last.text))
      return [{ type: "paragraph", children: parser.inline(lines), position: parser.span(lines) }];

    // "Text::" keeps one colon, while "Text ::" and a lone "::" keep none.
    const shortened = sliceLine(last, 0, /\S::$/.test(last.text) ? -1 : -2);
    const kept = trimBlankLines(lines.with(-1, shortened));
    const blocks: BlockContent[] = [];
    if (kept.length > 0)
      blocks.push({ type: "paragraph", children: parser.inline(kept), position: parser.span(lines) });
    return [...blocks, ...literalBlock(last, reader, parser)];
  },
};

function announcesLiteral(line: string): boolean {
  if (!line.endsWith("::")) return false;
  let backslashes = 0;
  while (line.at(-3 - backslashes) === "\\") backslashes++;
  return backslashes % 2 === 0;
}

function literalBlock(announcement: Line, reader: LineReader, parser: Parser): BlockContent[] {
  const next = reader.nextText();
  if (next && next.indent > 0) {
    if (!isBlank(reader.peek())) {
      parser.report(
        "syntax",
        [next],
        'The literal block follows "::" without a blank line.',
        "Put a blank line before it.",
      );
    }
    return [parser.code(dedent(trimBlankLines(reader.takeIndented())), parser.language)];
  }
  // A literal block need not be indented if each of its lines starts with the same punctuation.
  const mark = next && /^[!-/:-@[-`{-~]/.exec(next.text)?.[0];
  if (mark) {
    reader.skipBlankLines();
    return [
      parser.code(
        reader.takeWhile((line) => line.text.startsWith(mark)),
        parser.language,
      ),
    ];
  }
  const colons = sliceLine(announcement, announcement.text.length - 2);
  parser.report(
    "syntax",
    [colons],
    '"::" announces a literal block, but none follows.',
    "Indent the block, or write one colon.",
  );
  return [];
}

export const doctestBlock: Construct = {
  name: "doctest block",
  read(line, reader, parser) {
    if (!/^>>>( |$)/.test(line.text)) return undefined;
    return [
      parser.code(
        reader.takeWhile(() => true),
        "python",
      ),
    ];
  },
};

const LINE_MARKER = /^\|( +|$)/;

export const lineBlock: Construct = {
  name: "line block",
  read(first, reader, parser) {
    if (!LINE_MARKER.test(first.text)) return undefined;
    const start = reader.index;
    const children: PhrasingContent[] = [];
    for (let line = reader.peek(); line; line = reader.peek()) {
      const marker = LINE_MARKER.exec(line.text)?.[0];
      if (!marker) break;
      reader.index++;
      const position = parser.span([sliceLine(line, 0, 1)]);
      if (line !== first) children.push({ type: "break", position });
      // Ordinary spaces would collapse, and the indentation of a line is part of what it says.
      if (marker.length > 2) children.push(text("\u00A0".repeat(marker.length - 2), position));
      const continuation = dedent(reader.takeWhile((each) => each.indent > 0));
      for (const node of parser.inline([sliceLine(line, marker.length), ...continuation])) children.push(node);
    }
    return [styledParagraph("line-block", children, parser.span(reader.since(start)))];
  },
};
