import type { BlockContent, Code, ListItem, Root } from "mdast";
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
import { toTable } from "./table.js";

/** The body of a page, from help whose includes and samples are in place, with a reference for each of `cwes`. */
export function toMdast(help: HelpElement, cwes: readonly number[]): Root {
  const sections = childElements(help);
  const references = sections.findLast((section) => section.name === "references");
  const added = [...new Set(cwes)].map(cweItem);
  const children: BlockContent[] = [];
  for (const section of sections) {
    const title = trimSpace(collapseSpace(headingOf(section) ?? ""));
    if (title) children.push(heading(2, title));
    if (section === references) addList(children, section, added);
    else add(children, section);
  }
  if (!references) children.push(...referencesSection(added));
  return { type: "root", children };
}

/** Adds the blocks for `element`: nothing if it is empty and Markdown has no form for that. */
function add(blocks: BlockContent[], element: HelpElement): void {
  switch (element.name) {
    case "p":
      return addParagraph(blocks, element.children);
    case "img":
      return addParagraph(blocks, [element]);
    case "ul":
    case "ol":
    case "references":
      return addList(blocks, element);
    case "pre":
    case "sample":
      return void blocks.push(code(element));
    case "blockquote":
      return void blocks.push({ type: "blockquote", children: addContent([], element) });
    case "warning":
      return void blocks.push(warning(element));
    case "table":
      return void blocks.push(...toTable(element));
    case "hr":
      return void blocks.push({ type: "thematicBreak" });
    default:
      addContent(blocks, element);
  }
}

/** In an item, each run of inline content between the blocks becomes a paragraph. */
function addContent(blocks: BlockContent[], parent: HelpElement): BlockContent[] {
  const isMixed = parent.name === "li";
  const run: HelpNode[] = [];
  for (const node of parent.children) {
    if (isMixed && (node.name === "#text" || isInline(node.name))) {
      run.push(node);
    } else if (node.name !== "#text") {
      if (run.length > 0) addParagraph(blocks, run.splice(0));
      add(blocks, node);
    }
  }
  if (run.length > 0) addParagraph(blocks, run);
  return blocks;
}

function addParagraph(blocks: BlockContent[], nodes: readonly HelpNode[]): void {
  const children = toPhrasing(nodes);
  if (children.length > 0) blocks.push({ type: "paragraph", children });
}

function addList(blocks: BlockContent[], element: HelpElement, added: readonly ListItem[] = []): void {
  const items = childElements(element).map((item): ListItem => {
    const children = addContent([], item);
    return { type: "listItem", spread: children.filter((child) => child.type !== "list").length > 1, children };
  });
  const children = items.concat(added);
  if (children.length > 0) blocks.push({ type: "list", ordered: element.name === "ol", spread: false, children });
}

function code(element: HelpElement): Code {
  const text = element.sample ?? withoutIndentation(textOf(element).replace(/\r\n?/g, "\n"));
  const start = text.lastIndexOf("\n", text.search(/\S|$/)) + 1;
  const end = text.indexOf("\n", text.trimEnd().length);
  const value = text.trim() && text.slice(start, end < 0 ? undefined : end);
  return { type: "code", lang: sampleLanguage(element.attributes.language, element.attributes.src), value };
}

/** Code in a help file is indented with the XML around it. The indentation that all its lines share is not its own. */
function withoutIndentation(code: string): string {
  const lines = code.split("\n");
  const indents = lines.filter((line) => line.trim()).map((line) => line.slice(0, line.search(/\S/)));
  let shared = indents[0] ?? "";
  for (const indent of indents) while (!indent.startsWith(shared)) shared = shared.slice(0, -1);
  return lines.map((line) => line.slice(shared.length)).join("\n");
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
