import type { BlockContent, Html, Paragraph, PhrasingContent, RootContent } from "mdast";
import { escapeAttribute } from "../../markup/html-attributes.js";
import { type Element, isComment } from "../../markup/rst/index.js";

const BLOCK_TYPES = new Set([
  "blockquote",
  "code",
  "footnoteDefinition",
  "heading",
  "list",
  "paragraph",
  "table",
  "thematicBreak",
]);
const INLINE_TAG = /^<\/?(a|abbr|br|kbd|sub|sup)\b/;

export function html(value: string): Html {
  return { type: "html", value };
}

/** The opening tag of an element, with the attributes that mean something without a style sheet. */
export function tag({ data: { hName, hProperties = {} } }: Element): string {
  const attributes = ["colSpan", "rowSpan", "title"].flatMap((name) => {
    const value = hProperties[name];
    return value ? ` ${name.toLowerCase()}="${escapeAttribute(String(value))}"` : [];
  });
  return `<${hName}${attributes.join("")}>`;
}

function isBlock(node: RootContent): boolean {
  return node.type === "html" ? isComment(node) || !INLINE_TAG.test(node.value) : BLOCK_TYPES.has(node.type);
}

/** Puts each run of inline content into a paragraph. */
export function asBlocks(nodes: readonly RootContent[]): BlockContent[] {
  const blocks: RootContent[] = [];
  let open: Paragraph | undefined;
  for (const node of nodes) {
    if (isBlock(node)) {
      open = undefined;
      blocks.push(node);
    } else {
      if (!open) blocks.push((open = { type: "paragraph", children: [] }));
      open.children.push(node as PhrasingContent);
    }
  }
  return blocks as BlockContent[];
}
