import type { Root } from "mdast";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { firstSentence } from "../../library/index.js";
import { parseMarkdown } from "../../markup/markdown/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { SourceFile } from "../../text/source-file.js";

const TAG = /<\/?[a-z!?][^<>]*/gi;
const FORMATTING_TAG =
  /^<(?:a\s+href\b|\/a$|\/?(?:b|br|code|dd|dl|dt|em|i|li|ol|p|pre|strong|sub|sup|table|td|th|tr|tt|ul)\s*\/?$)/;

/** A comment as a document whose headings are below level `under`. */
export function commentTree(text: string, under: number): Root {
  const tree = parseComment(text);
  const top = tree.children.reduce((least, node) => (node.type === "heading" ? Math.min(least, node.depth) : least), 6);

  visit(tree, (node, index, parent) => {
    if (node.type === "heading")
      node.depth = Math.min(Math.max(node.depth - top, 0) + under + 1, 6) as typeof node.depth;
    // Comments write `List<T>` and `<script>` as words far more often than as markup, and a browser would hide them.
    if (node.type === "html" && parent && index !== undefined && !isFormatting(node.value)) {
      const isBlock = ["root", "listItem", "blockquote"].includes(parent.type);
      parent.children[index] = { type: isBlock ? "code" : "text", value: node.value };
    }
  });
  return tree;
}

/** The first sentence of a comment, as plain text. */
export function commentSummary(text: string): string {
  const [opening = ""] = text.split(/\n[ \t]*\n/, 1);
  return firstSentence(toString(commentTree(opening, 1).children[0]));
}

/** A comment that nests too deeply to parse is still shown, as it was written. */
function parseComment(text: string): Root {
  const tree = attempt(() => parseMarkdown(SourceFile.fromText("", text)));
  return tree instanceof InputFault ? { type: "root", children: [{ type: "code", value: text }] } : tree;
}

function isFormatting(html: string): boolean {
  return (html.match(TAG) ?? []).every((tag) => FORMATTING_TAG.test(tag));
}
