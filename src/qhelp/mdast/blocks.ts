import type { BlockContent, Code, List, ListItem, Root, Table, TableRow } from "mdast";
import { isInline } from "../xml/grammar.js";
import {
  childElements,
  collapseSpace,
  headingOf,
  textOf,
  trimSpace,
  type HelpElement,
  type HelpNode,
} from "../xml/tree.js";
import { toPhrasing } from "./inline.js";
import { sampleLanguage } from "./language.js";
import { cweItem, heading, referencesSection } from "./references.js";

/** The body of a page, from help whose includes and samples are in place, with a reference for each of `cwes`. */
export function toMdast(help: HelpElement, cwes: readonly number[]): Root {
  const sections = childElements(help);
  const references = sections.findLast((section) => section.name === "references");
  const added = [...new Set(cwes)].map(cweItem);
  const children = sections.flatMap((section) => {
    const title = trimSpace(collapseSpace(headingOf(section) ?? ""));
    const content = section === references ? list(section, added) : convert(section);
    return title ? [heading(2, title), ...content] : content;
  });
  return { type: "root", children: references ? children : [...children, ...referencesSection(added)] };
}

function flow(parent: HelpElement): BlockContent[] {
  return childElements(parent).flatMap(convert);
}

/** Each run of inline content between the blocks of an item becomes a paragraph. */
function itemContent(item: HelpElement): BlockContent[] {
  const blocks: BlockContent[] = [];
  let run: HelpNode[] = [];
  for (const node of item.children) {
    if (node.name === "#text" || isInline(node.name)) {
      run.push(node);
    } else {
      blocks.push(...paragraph(run), ...convert(node));
      run = [];
    }
  }
  return blocks.concat(paragraph(run));
}

function convert(element: HelpElement): BlockContent[] {
  switch (element.name) {
    case "p":
      return paragraph(element.children);
    case "img":
      return paragraph([element]);
    case "ul":
    case "ol":
    case "references":
      return list(element);
    case "pre":
    case "sample":
      return [code(element)];
    case "blockquote":
      return [{ type: "blockquote", children: flow(element) }];
    case "warning":
      return [warning(element)];
    case "table":
      return table(element);
    case "li":
      return itemContent(element);
    case "hr":
      return [{ type: "thematicBreak" }];
    default:
      return flow(element);
  }
}

function paragraph(nodes: readonly HelpNode[]): BlockContent[] {
  const children = toPhrasing(nodes);
  return children.length > 0 ? [{ type: "paragraph", children }] : [];
}

function list(element: HelpElement, added: readonly ListItem[] = []): List[] {
  const items = childElements(element).map((item): ListItem => {
    const children = itemContent(item);
    return { type: "listItem", spread: children.filter((child) => child.type !== "list").length > 1, children };
  });
  const children = [...items, ...added];
  return children.length > 0 ? [{ type: "list", ordered: element.name === "ol", spread: false, children }] : [];
}

function code(element: HelpElement): Code {
  const text = element.sample ?? textOf(element).replace(/\r\n?/g, "\n");
  const start = text.lastIndexOf("\n", text.search(/\S|$/)) + 1;
  const end = text.indexOf("\n", text.trimEnd().length);
  const value = text.trim() && text.slice(start, end < 0 ? undefined : end);
  return { type: "code", lang: sampleLanguage(element.attributes.language, element.attributes.src), value };
}

function warning(element: HelpElement): BlockContent {
  const content = toPhrasing(element.children);
  if (content.length > 0) content.unshift({ type: "text", value: " " });
  content.unshift({ type: "strong", children: [{ type: "text", value: "Warning:" }] });
  return {
    type: "blockquote",
    data: { hProperties: { className: ["callout", "callout-warning"] } },
    children: [{ type: "paragraph", children: content }],
  };
}

/** mdast takes the first row for the header, so each cell says which kind the author meant. */
function table(element: HelpElement): Table[] {
  const rows = childElements(element)
    .flatMap(childElements)
    .map((row): TableRow => ({
      type: "tableRow",
      children: childElements(row).map((cell) => ({
        type: "tableCell",
        data: { hName: cell.name },
        children: toPhrasing(cell.children),
      })),
    }))
    .filter((row) => row.children.length > 0);
  return rows.length > 0 ? [{ type: "table", children: rows }] : [];
}
