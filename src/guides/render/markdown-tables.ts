import type { BlockContent, PhrasingContent, RootContent, TableRow } from "mdast";
import { type Element, isElement, walk } from "../../markup/rst/index.js";
import { asBlocks, html, tag } from "./markdown-nodes.js";

interface Cell {
  readonly node: Element;
  readonly blocks: BlockContent[];
}

/** A table in pipes where it has no spans and its cells hold only text. Else one in HTML, with Markdown in its cells. */
export function tableToMarkdown(table: Element, lower: (parent: Element) => RootContent[]): RootContent[] {
  const parts = (parent: Element | undefined) => parent?.children.filter((node) => node.type === "element") ?? [];
  const part = (name: string) => parts(table).find((node) => isElement(node, name));
  const rowsOf = (name: string) =>
    parts(part(name)).map((row) => parts(row).map((node): Cell => ({ node, blocks: asBlocks(lower(node)) })));
  const [head, body, title] = [rowsOf("thead"), rowsOf("tbody"), part("caption")];
  const caption: RootContent[] = title
    ? [{ type: "paragraph", children: [{ type: "strong", children: lower(title) as PhrasingContent[] }] }]
    : [];

  const rows = [...head, ...body];
  const isSimple = ({ node, blocks }: Cell) =>
    !node.data.hProperties && blocks.every((block) => block.type === "paragraph");
  if (head.length > 1 || !rows.every((row) => row.every(isSimple))) return [...caption, ...inHtml(rows)];
  // Such a table must have a header, though it may be empty.
  const children = [head[0] ?? [], ...body].map((row): TableRow => ({
    type: "tableRow",
    children: row.map(({ blocks }) => ({ type: "tableCell", children: onOneLine(blocks) })),
  }));
  return [...caption, { type: "table", children }];
}

function onOneLine(blocks: readonly BlockContent[]): PhrasingContent[] {
  return blocks.flatMap((block, index) => {
    if (block.type !== "paragraph") return [];
    walk(block, (node) => node.type === "text" && (node.value = node.value.replaceAll("\n", " ")));
    const content = block.children.map((node) => (node.type === "break" ? html("<br>") : node));
    return index > 0 ? [html("<br><br>"), ...content] : content;
  });
}

/** A blank line ends a block of HTML, so what follows one is Markdown again. */
function inHtml(rows: readonly Cell[][]): RootContent[] {
  const nodes: RootContent[] = [];
  let tags = ["<table>"];
  for (const row of rows) {
    tags.push("<tr>");
    for (const { node, blocks } of row) {
      tags.push(tag(node));
      if (blocks.length > 0) {
        nodes.push(html(tags.join("\n")));
        for (const block of blocks) nodes.push(block);
        tags = [];
      }
      tags.push(`</${node.data.hName}>`);
    }
    tags.push("</tr>");
  }
  return [...nodes, html([...tags, "</table>"].join("\n"))];
}
