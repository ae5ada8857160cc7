import type { ListItem, Nodes, Root } from "mdast";
import { IGNORE_KEYWORD } from "../findings/ignore-comments.js";
import { ignoreCommentsInHtml } from "../markup/ignore-comments.js";
import type { SourceFile, Span } from "../text/source-file.js";

/** The text from `offset` on, without its leading and trailing blank lines and its last line end. */
export function trimmedSpan(text: string, offset = 0): Span {
  const first = text.slice(offset).search(/\S/);
  if (first < 0) return { start: offset, end: offset };
  const lastLineEnd = text.indexOf("\n", text.trimEnd().length);
  return { start: text.lastIndexOf("\n", offset + first) + 1, end: lastLineEnd < 0 ? text.length : lastLineEnd };
}

/** The text of `span` without its `qlpress-ignore` comments, which are not meant for readers. */
export function publishedText({ text }: SourceFile, tree: Nodes, span: Span): string {
  const written = text.slice(span.start, span.end);
  if (!written.includes(IGNORE_KEYWORD)) return written;
  const comments = [...descendants(tree)]
    .filter((node) => node.type === "html")
    .map(spanOf)
    .flatMap(({ start, end }) =>
      ignoreCommentsInHtml(text.slice(start, end)).map((comment) => ({
        start: start - span.start + comment.start,
        end: start - span.start + comment.end,
      })),
    );
  const rest = comments.reduceRight(withoutComment, written);
  const { start, end } = trimmedSpan(rest);
  return rest.slice(start, end);
}

/** Removes a comment with the white space that it needed, so that the text reads as if it had never been there. */
function withoutComment(text: string, { start, end }: Span): string {
  const lineStart = start === 0 ? 0 : text.lastIndexOf("\n", start - 1) + 1;
  const [above, before, after] = [text.slice(0, lineStart), text.slice(lineStart, start), text.slice(end)];
  const [lineEnd] = /^[ \t]*(?:\n|$)/.exec(after) ?? [];
  if (lineEnd === undefined) return above + before + (/\S/.test(before.slice(-1)) ? after : after.trimStart());
  if (/^[\s>]*$/.test(before)) {
    const below = after.slice(lineEnd.length);
    return above + (above.endsWith("\n\n") ? below.replace(/^\s*\n/, "") : below);
  }
  const startsItem = /^[\s>]*(?:[*+-]|\d+[.)])\s+$/.test(before) && /^\s*\n[ \t]+\S/.test(after);
  return above + (startsItem ? before + after.trimStart() : before.trimEnd() + after.replace(/^[ \t]+/, ""));
}

/** The items of a description's outermost lists. */
export function topItems(tree: Root): ListItem[] {
  return tree.children.flatMap((node) => (node.type === "list" ? node.children : []));
}

export function spanOf({ position }: Nodes): Span {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}

export function* descendants(node: Nodes): Iterable<Nodes> {
  yield node;
  if ("children" in node) for (const child of node.children) yield* descendants(child);
}
