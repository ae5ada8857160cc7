import type { Root } from "mdast";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { parseMarkdown } from "../../markup/markdown/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { readQlDoc, type QlDocSpan } from "../../text/qldoc.js";
import { SourceFile } from "../../text/source-file.js";

const TAG = /<\/?[a-z!?][^<>]*/gi;
const FORMATTING_TAG =
  /^<(?:a\s+href\b|\/a$|\/?(?:b|br|code|dd|dl|dt|em|i|li|ol|p|pre|strong|sub|sup|table|td|th|tr|tt|ul)\s*\/?$)/;

/** A comment as a document that can stand below a heading of level `under`, with positions in `source`. */
export function commentTree(source: SourceFile, span: QlDocSpan, under: number): Root {
  const doc = readQlDoc(source.text, span);
  const tree = parseComment(doc.text);
  const point = (offset = 0) => {
    const { line, column } = source.locate(doc.sourceOffset(offset));
    return { line, column, offset: doc.sourceOffset(offset) };
  };
  const top = tree.children.reduce((least, node) => (node.type === "heading" ? Math.min(least, node.depth) : least), 6);

  visit(tree, (node, index, parent) => {
    node.position &&= { start: point(node.position.start.offset), end: point(node.position.end.offset) };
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
export function commentSummary(source: SourceFile, span: QlDocSpan): string {
  const [opening = ""] = readQlDoc(source.text, span).text.split(/\n\s*\n/, 1);
  const text = toString(parseComment(opening).children[0]).replace(/\s+/g, " ");
  return /^.*?(?<!\b(?:e\.g|i\.e))\.(?= [A-Z]|$)/.exec(text)?.[0] ?? text;
}

/** A comment that nests too deeply to parse is still shown, as it was written. */
function parseComment(text: string): Root {
  const tree = attempt(() => parseMarkdown(SourceFile.fromText("", text)));
  return tree instanceof InputFault ? { type: "root", children: [{ type: "code", value: text }] } : tree;
}

function isFormatting(html: string): boolean {
  return (html.match(TAG) ?? []).every((tag) => FORMATTING_TAG.test(tag));
}
