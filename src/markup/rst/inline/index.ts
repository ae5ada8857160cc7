import type { PhrasingContent } from "mdast";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";
import { textWithAddresses } from "./addresses.js";
import { readInterpreted } from "./interpreted.js";
import { readFootnoteReference, readInlineTarget, readSimpleReference, readSubstitution } from "./references.js";
import { type MarkupReader, Scanner } from "./scanner.js";
import { readEmphasis, readLiteral } from "./styles.js";
import { InlineText } from "./text.js";

/** By the characters that betray them. */
const READERS: Readonly<Record<string, MarkupReader>> = {
  "*": readEmphasis,
  "``": readLiteral,
  "`": readInterpreted,
  "_`": readInlineTarget,
  _: readSimpleReference,
  "[": readFootnoteReference,
  "|": readSubstitution,
};

export function readInline(lines: readonly Line[], parser: Parser): PhrasingContent[] {
  const text = new InlineText(lines, parser.source);
  const scanner = new Scanner(text, parser);
  const nodes: PhrasingContent[] = [];
  const marks = /``|_`|[*`_[|]/g;
  for (let mark = marks.exec(text.masked); mark; mark = marks.exec(text.masked)) {
    const markup = READERS[mark[0]]?.(mark.index, scanner);
    marks.lastIndex = markup?.end ?? mark.index + 1;
    if (!markup) continue;
    for (const node of textWithAddresses(text, scanner.done, markup.start)) nodes.push(node);
    for (const node of markup.nodes) nodes.push(node);
    scanner.done = markup.end;
  }
  const rest = textWithAddresses(text, scanner.done, text.masked.length);
  return nodes.length > 0 ? nodes.concat(rest) : rest;
}
