import type { Nodes, Parents } from "mdast";
import { ignoredRules, type IgnoreComment, type LineRange } from "../findings/ignore-comments.js";
import type { SourceFile } from "../text/source-file.js";

const HTML_COMMENT = /<!--([^]*?)(?:-->|$)/g;

/** The `qlpress-ignore` comments of a Markdown file. The positions in `tree` must count in `source`. */
export function markdownIgnoreComments(tree: Parents, source: SourceFile): IgnoreComment[] {
  return commentsBelow(tree, source, undefined);
}

/** Whether a node of a Markdown tree is a `qlpress-ignore` comment and nothing else. */
export function isIgnoreComment(node: Nodes): boolean {
  return node.type === "html" && isOnlyComments(node) && ignoreCommentsInHtml(node.value).length > 0;
}

/** Each `qlpress-ignore` comment in raw HTML, with its offsets there. */
export function ignoreCommentsInHtml(html: string): { rules: string[]; start: number; end: number }[] {
  return [...html.matchAll(HTML_COMMENT)].flatMap(({ 0: comment, 1: text = "", index: start }) => {
    const rules = ignoredRules(text);
    return rules ? { rules, start, end: start + comment.length } : [];
  });
}

/** `following` is the block after `parent`, to which a comment at the end of a list item or quote applies. */
function commentsBelow(parent: Parents, source: SourceFile, following: Nodes | undefined): IgnoreComment[] {
  const holdsText = ["paragraph", "heading", "tableCell"].includes(parent.type);
  const found: IgnoreComment[][] = [];
  let next = following;
  for (const node of parent.children.toReversed()) {
    if (node.type === "html") {
      const block = holdsText ? parent : isOnlyComments(node) ? next : node;
      const place = source.locate(node.position?.start.offset ?? 0);
      found.push(ignoreCommentsInHtml(node.value).map(({ rules }) => ({ ...place, rules, block: linesOf(block) })));
    } else if ("children" in node) {
      found.push(commentsBelow(node, source, holdsText ? parent : next));
    }
    if (!isOnlyComments(node)) next = node;
  }
  return found.reverse().flat();
}

function isOnlyComments(node: Nodes): boolean {
  return node.type === "html" && node.value.replace(HTML_COMMENT, "").trim() === "";
}

function linesOf(node: Nodes | undefined): LineRange | undefined {
  return node?.position && { first: node.position.start.line, last: node.position.end.line };
}
