import type { Blockquote } from "mdast";
import { dedent, isBlank, LineReader, sliceLine, trimBlankLines } from "../lines.js";
import { styledParagraph, text } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";
import type { Construct } from "./construct.js";

const ATTRIBUTION = /^(?:---?(?!-)|\u2014) *(?=[^ ])/;

export const blockQuote: Construct = {
  name: "block quote",
  read: (line, reader, parser) => (line.indent > 0 ? quotes(dedent(reader.takeIndented()), parser) : undefined),
};

/** Reads lines as a quotation. An attribution ends it, and what follows is another. */
export function quotes(lines: readonly Line[], parser: Parser): Blockquote[] {
  const found: Blockquote[] = [];
  const reader = new LineReader(lines);
  let start = 0;
  for (let line = reader.peek(); line; line = reader.peek()) {
    const dash = reader.index > start && isBlank(reader.peek(-1)) && ATTRIBUTION.exec(line.text)?.[0];
    const end = reader.index++;
    if (!dash) continue;

    const rest = reader.takeWhile(() => true);
    if (rest.some((each) => each.indent !== rest[0]?.indent)) continue;
    const name = parser.inline([sliceLine(line, dash.length), ...dedent(rest)]);
    const mark = text("\u2014", parser.span([sliceLine(line, 0, dash.length)]));
    const attribution = styledParagraph("attribution", [mark, ...name], parser.span([line, ...rest]));
    found.push({
      type: "blockquote",
      children: [...parser.blocks(lines.slice(start, end)), attribution],
      position: parser.span(reader.since(start)),
    });
    reader.skipBlankLines();
    start = reader.index;
  }
  const rest = trimBlankLines(reader.since(start));
  if (rest.length > 0) found.push({ type: "blockquote", children: parser.blocks(rest), position: parser.span(rest) });
  return found;
}
