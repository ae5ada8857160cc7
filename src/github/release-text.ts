import { visit } from "unist-util-visit";
import { parseMarkdown } from "../markup/markdown/index.js";
import { SourceFile } from "../text/source-file.js";

const CUT_SHORT = "\n\n_The rest of the notes did not fit here._\n";

/** Markdown of at most `limit` characters. It is cut after a whole block or list item, so no code block stays open. */
export function fitMarkdown(markdown: string, limit: number): string {
  if (markdown.length <= limit) return markdown;
  const room = limit - CUT_SHORT.length;
  let end = 0;
  visit(parseMarkdown(SourceFile.fromText("release notes", markdown.slice(0, limit))), (node, _index, parent) => {
    const offset = node.position?.end.offset ?? Infinity;
    if ((parent?.type === "root" || node.type === "listItem") && offset <= room) end = Math.max(end, offset);
  });
  return markdown.slice(0, end) + CUT_SHORT;
}
