import type { ListItem, PhrasingContent, Root } from "mdast";
import type { SourceFile, Span } from "../text/source-file.js";

/** A description as mdast, with offsets that count in the whole file. Throws an `InputFault` if it nests too deep. */
export async function parseDescription(source: SourceFile, span: Span): Promise<Root> {
  return plainTree(source, span) ?? (await import("../markup/commonmark.js")).parseSource(source, span.start);
}

// One line: a bullet, then words and simple code spans, with no other character that means something in Markdown.
const PLAIN_ITEM = /^\* (?=[A-Za-z`])(?:[^`\\*_&<[\]\n]|`[^` \n](?:[^`\n]*[^` \n])?`(?!`))+(?<![ \t])$/;

/**
 * The tree that remark gives for the most common kind of note, or undefined for any other. Loading and warming up
 * remark takes longer than all the rest of linting a note.
 */
export function plainTree(source: SourceFile, span: Span): Root | undefined {
  const lines = source.text.slice(span.start, span.end).split("\n");
  if (!lines.every((line) => PLAIN_ITEM.test(line))) return undefined;

  const point = (offset: number): { line: number; column: number; offset: number } => {
    const { line, column } = source.locate(offset);
    return { line, column, offset };
  };
  const at = (start: number, end: number): Pick<Root, "position"> => ({
    position: { start: point(start), end: point(end) },
  });

  let next = span.start;
  const items = lines.map((line): ListItem => {
    const [start, end] = [next, next + line.length];
    next = end + 1;
    const children = Array.from(line.slice(2).matchAll(/`([^`]+)`|[^`]+/g), (match): PhrasingContent => {
      const place = at(start + 2 + match.index, start + 2 + match.index + match[0].length);
      return match[1] ? { type: "inlineCode", value: match[1], ...place } : { type: "text", value: match[0], ...place };
    });
    return { type: "listItem", children: [{ type: "paragraph", children, ...at(start + 2, end) }], ...at(start, end) };
  });
  return { type: "root", children: [{ type: "list", ordered: false, children: items, ...at(span.start, span.end) }] };
}
