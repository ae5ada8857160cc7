import type { Nodes, Root } from "mdast";
import { defaultTreeAdapter, parseFragment } from "parse5";
import { InputFault } from "../text/input-fault.js";
import { holdsHtml } from "./holds-html.js";

/** How many elements may be open at once. Markdown's own 64 levels make up to twice as many. */
export const MAX_HTML_NESTING = 256;

/** The tags of the containers whose end also closes the raw HTML that is left open inside them. */
const TAGS: Partial<Record<Nodes["type"], string>> = {
  blockquote: "blockquote",
  heading: "h2",
  list: "ul",
  listItem: "li",
  paragraph: "p",
  table: "table",
  tableRow: "tr",
  tableCell: "td",
};

/** A part of the HTML that a document becomes, and the node that it comes from. */
interface Piece {
  readonly html: string;
  readonly node: Nodes;
}

/** Throws an `InputFault` if the raw HTML of a document would take too long to build, or nest too deep to handle. */
export function checkHtmlLimits(tree: Root, file: string): void {
  if (!holdsHtml(tree)) return;
  const pieces = piecesOf(tree);
  const html = pieces.map((piece) => piece.html).join("");
  let [depth, count, offset] = [0, 0, 0];

  function refuse(problem: string): never {
    let end = 0;
    const { position } = pieces.find((piece) => (end += piece.html.length) > offset)?.node ?? tree;
    const { line = 1, column = 1 } = position?.start ?? {};
    const place = { file: position && "file" in position ? String(position.file) : file, line, column };
    throw new InputFault("limit", place, problem, "Close each element, or write &lt; for a < that is meant as text.");
  }

  const treeAdapter: typeof defaultTreeAdapter = {
    ...defaultTreeAdapter,
    setNodeSourceCodeLocation: (_node, location) => void (offset = Math.max(offset, location?.startOffset ?? 0)),
    onItemPop: () => void depth--,
    onItemPush() {
      // The parser's own root element is the first.
      if (depth++ > MAX_HTML_NESTING) refuse(`HTML nests more than ${MAX_HTML_NESTING} deep here, which is the limit.`);
      // A browser opens an unclosed <b> or <i> again in every later paragraph.
      if (++count > html.length + MAX_HTML_NESTING)
        refuse(
          "Unclosed HTML repeats in every paragraph, and makes more elements than the text has characters, which is the limit.",
        );
    },
  };
  parseFragment(html, { treeAdapter, sourceCodeLocationInfo: true });
}

function piecesOf(node: Nodes, pieces: Piece[] = []): Piece[] {
  const tag = node.data?.hName ?? TAGS[node.type];
  if (tag) pieces.push({ html: `<${tag}>`, node });
  if ("children" in node) for (const child of node.children) piecesOf(child, pieces);
  else pieces.push({ html: node.type === "html" ? node.value : "text", node });
  if (tag) pieces.push({ html: `</${tag}>`, node });
  return pieces;
}
