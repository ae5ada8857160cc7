import type { PhrasingContent } from "mdast";
import { collapseSpace, textOf, trimSpace, type HelpElement, type HelpNode } from "../xml/tree.js";

/** The inline content of a paragraph or cell, with white space as a browser would show it. */
export function toPhrasing(nodes: readonly HelpNode[]): PhrasingContent[] {
  const content = convert(nodes, false);
  takeLeadingSpace(content);
  takeTrailingSpace(content);
  return content;
}

function convert(nodes: readonly HelpNode[], inCode: boolean): PhrasingContent[] {
  const content: PhrasingContent[] = [];
  for (const node of nodes) add(content, node, inCode);
  for (const node of content) if (node.type === "text") node.value = collapseSpace(node.value);
  return content;
}

function add(content: PhrasingContent[], node: HelpNode, inCode: boolean): void {
  if (node.name === "#text") {
    const value = textOf(node);
    if (inCode && collapseSpace(value) !== " ") addCode(content, value);
    else addText(content, value);
  } else if (node.name === "code" || node.name === "tt") {
    // A code span holds only text, so a link or an exponent goes around its part of the code instead of inside.
    if (holdsMoreThanEmphasis(node)) for (const child of node.children) add(content, child, true);
    else addCode(content, textOf(node));
  } else if (node.name === "img") {
    content.push(image(node));
  } else {
    addContainer(content, node, convert(node.children, inCode));
  }
}

function holdsMoreThanEmphasis(element: HelpElement): boolean {
  return element.children.some(
    (child) =>
      child.name !== "#text" && (["a", "img", "sub", "sup"].includes(child.name) || holdsMoreThanEmphasis(child)),
  );
}

function image({ attributes: { src = "", alt = "", width, height }, url = src }: HelpElement): PhrasingContent {
  return { type: "image", url, alt: collapseSpace(alt), data: { hProperties: { width, height } } };
}

/** Markdown's delimiters must touch their content, so a space at either end moves outside. */
function addContainer(content: PhrasingContent[], element: HelpElement, children: PhrasingContent[]): void {
  if (takeLeadingSpace(children)) addText(content, " ");
  const spaceAfter = takeTrailingSpace(children);
  if (children.length > 0 || element.name === "a") content.push(container(element, children));
  if (spaceAfter) addText(content, " ");
}

function container({ name, attributes, url }: HelpElement, children: PhrasingContent[]): PhrasingContent {
  if (name === "a") return { type: "link", url: url ?? trimSpace(collapseSpace(attributes.href ?? "")), children };
  if (name === "sub" || name === "sup") return { type: "emphasis", data: { hName: name }, children };
  return { type: name === "b" || name === "strong" ? "strong" : "emphasis", children };
}

function addCode(content: PhrasingContent[], value: string): void {
  if (value) content.push({ type: "inlineCode", value: collapseSpace(value) });
}

function addText(content: PhrasingContent[], value: string): void {
  if (!value) return;
  const last = content.at(-1);
  if (last?.type === "text") last.value += value;
  else content.push({ type: "text", value });
}

function takeLeadingSpace(content: PhrasingContent[]): boolean {
  const [first] = content;
  if (first?.type !== "text" || !first.value.startsWith(" ")) return false;
  first.value = first.value.slice(1);
  if (!first.value) content.shift();
  return true;
}

function takeTrailingSpace(content: PhrasingContent[]): boolean {
  const last = content.at(-1);
  if (last?.type !== "text" || !last.value.endsWith(" ")) return false;
  last.value = last.value.slice(0, -1);
  if (!last.value) content.pop();
  return true;
}
