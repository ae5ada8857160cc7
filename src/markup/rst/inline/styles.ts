import { AT_END, opensMarkup } from "./boundaries.js";
import type { MarkupReader, Scanner } from "./scanner.js";

const EMPHASIS_END = new RegExp(String.raw`(?<![\s\0])\*${AT_END}`, "gu");
const STRONG_END = new RegExp(String.raw`(?<![\s\0])\*\*${AT_END}`, "gu");
const LITERAL_END = new RegExp("(?<!\\s)``" + AT_END, "gu");
const SECOND_OPENING = /\s[("]?``[^\s`]/;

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
  checkRunOn(text.masked.slice(content, closer.index), start, scanner);
  return {
    start,
    end,
    nodes: [{ type: "inlineCode", value: text.verbatim(content, closer.index), position: text.span(start, end) }],
  };
};

/** A literal that lacks its end takes that of the next one, with the prose between them. docutils says nothing of it. */
function checkRunOn(content: string, start: number, { text, parser }: Scanner): void {
  const second = content.search(SECOND_OPENING);
  if (second < 0) return;
  const at = text.span(start, start + 2);
  if (content.slice(0, second).includes("``")) {
    const problem = "A literal cannot end within a word, so this one runs on to the end of the next.";
    parser.report("unsupported", at, problem, "Put an escaped space after it, as in ``Node``\\ s.");
  } else {
    const problem = "The literal that opens here is not closed, so it runs on to the end of the next.";
    parser.report("syntax", at, problem, "Close it with two backticks.");
  }
}
