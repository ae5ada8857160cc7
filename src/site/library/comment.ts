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

/** Parses QLDoc comments. Overrides and instantiated modules repeat most of them, so each text is parsed once. */
export class Comments {
  private readonly trees = new Map<string, Root>();

  /** A comment as a document whose headings are below level `under`. The tree is shared, and must not be changed. */
  tree(text: string, under: number): Root {
    const tree = this.parsed(text);
    const top = tree.children.reduce(
      (least, node) => (node.type === "heading" ? Math.min(least, node.depth) : least),
      7,
    );
    if (top > 6) return tree;
    const copy = structuredClone(tree);
    visit(copy, "heading", (node) => {
      node.depth = Math.min(Math.max(node.depth - top, 0) + under + 1, 6) as typeof node.depth;
    });
    return copy;
  }

  /** The first sentence of a comment, as plain text. */
  summary(text: string): string {
    return firstSentence(toString(this.parsed(text).children[0]));
  }

  clear(): void {
    this.trees.clear();
  }

  private parsed(text: string): Root {
    let tree = this.trees.get(text);
    if (!tree) this.trees.set(text, (tree = parseComment(text)));
    return tree;
  }
}

function parseComment(text: string): Root {
  const tree = attempt(() => parseMarkdown(SourceFile.fromText("", text)));
  // A comment that nests too deeply to parse is still shown, as it was written.
  if (tree instanceof InputFault) return { type: "root", children: [{ type: "code", value: text }] };
  visit(tree, (node, index, parent) => {
    // Positions would be most of the memory that the trees take.
    node.position = undefined;
    // Comments write `List<T>` and `<script>` as words far more often than as markup, and a browser would hide them.
    if (node.type === "html" && parent && index !== undefined && !isFormatting(node.value)) {
      const isBlock = ["root", "listItem", "blockquote"].includes(parent.type);
      parent.children[index] = { type: isBlock ? "code" : "text", value: node.value };
    }
  });
  return tree;
}

function isFormatting(html: string): boolean {
  return (html.match(TAG) ?? []).every((tag) => FORMATTING_TAG.test(tag));
}
