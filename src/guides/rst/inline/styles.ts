import { AT_END, opensMarkup } from "./boundaries.js";
import type { MarkupReader } from "./scanner.js";

const EMPHASIS_END = new RegExp(String.raw`(?<![\s\0])\*${AT_END}`, "gu");
const STRONG_END = new RegExp(String.raw`(?<![\s\0])\*\*${AT_END}`, "gu");
const LITERAL_END = new RegExp("(?<!\\s)``" + AT_END, "gu");

export const readEmphasis: MarkupReader = (start, scanner) => {
  const { text } = scanner;
  const isStrong = text.masked[start + 1] === "*";
  const content = start + (isStrong ? 2 : 1);
  if (!opensMarkup(text.masked, start, content)) return undefined;
  const closer = scanner.close(isStrong ? STRONG_END : EMPHASIS_END, start, content);
  if (!closer) return scanner.plain(start, content);
  const end = closer.index + closer[0].length;
  const children = text.nodes(content, closer.index);
  return { start, end, nodes: [{ type: isStrong ? "strong" : "emphasis", children, position: text.span(start, end) }] };
};

export const readLiteral: MarkupReader = (start, scanner) => {
  const { text } = scanner;
  const content = start + 2;
  if (!opensMarkup(text.masked, start, content)) return undefined;
  const closer = scanner.close(LITERAL_END, start, content);
  if (!closer) return scanner.plain(start, content);
  const end = closer.index + 2;
  return {
    start,
    end,
    nodes: [{ type: "inlineCode", value: text.verbatim(content, closer.index), position: text.span(start, end) }],
  };
};
