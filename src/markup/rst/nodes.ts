import type { Properties } from "hast";
import type { BlockContent, Data, Link, Nodes, Paragraph, Parent, PhrasingContent, RootContent, Text } from "mdast";
// Declares `hName` and `hProperties` on the data of every node.
import type {} from "remark-rehype";
import type { Destination } from "./names.js";
import type { Span } from "./source.js";

/** Content that Markdown has no node for, such as a definition list or a table with spans, named as in HTML. */
export interface Element extends Parent {
  type: "element";
  data: ElementData;
}

interface ElementData extends Data {
  hName: string;
  /** The entries of a `toctree`, which only a project can fill in. */
  toctree?: Toctree;
  /** These three stand only until the document is resolved. */
  target?: Target;
  substitution?: string;
  contents?: { readonly depth: number; readonly local: boolean };
}

export interface Toctree {
  readonly entries: readonly { readonly title: string | undefined; readonly target: string; readonly position: Span }[];
  readonly caption: string | undefined;
  readonly maxDepth: number | undefined;
  /** The names of its options, such as `hidden` or `glob`. */
  readonly options: readonly string[];
}

export interface Target {
  /** An anonymous target has no name. */
  readonly name: string | undefined;
  /** A target with no destination marks its own place. */
  readonly destination?: Destination | undefined;
  /**
   * `label` is an explicit target, and `local` one that only this document sees. The `embedded` name of a link yields to
   * those, and the `implicit` name of a section to all.
   */
  readonly scope: "label" | "local" | "embedded" | "implicit";
}

/**
 * What a link leads to. Only a project can resolve `label`, `document`, `term`, `citation` and `download`, and a link
 * of those kinds that has no children takes the title of its target.
 */
export interface CrossReference {
  readonly kind: "name" | "anonymous" | "label" | "document" | "term" | "citation" | "download";
  readonly target: string;
}

declare module "mdast" {
  interface RootContentMap {
    element: Element;
  }
  interface BlockContentMap {
    element: Element;
  }
  interface PhrasingContentMap {
    element: Element;
  }
  interface LinkData {
    reference?: CrossReference | undefined;
  }
  interface ImageData {
    /** Where the alternative text was written, which is apart from the address. */
    altPosition?: Span;
  }
  interface TextData {
    /** Whether the words were written elsewhere, as the title that a link takes from its target is. */
    isBorrowed?: boolean;
    /** Whether the words are in single backticks, so that their spelling is not checked. */
    isMeantAsCode?: boolean;
    /** Whether a substitution takes the place of the white space on either side of it. */
    trimsBefore?: boolean;
    trimsAfter?: boolean;
  }
  interface CodeData {
    /** Set where the lines are to be numbered. */
    firstLineNumber?: number;
    /** Counted from 1. */
    emphasizedLines?: number[];
    /** The offset in the file of each line, where the code was written in the document itself. */
    lineOffsets?: number[];
  }
}

export function element(name: string, children: RootContent[], position: Span, properties?: Properties): Element {
  return {
    type: "element",
    data: properties ? { hName: name, hProperties: properties } : { hName: name },
    children,
    position,
  };
}

export function text(value: string, position: Span): Text {
  return { type: "text", value, position };
}

export function borrowedText(value: string, position: Span): Text {
  return { type: "text", value, position, data: { isBorrowed: true } };
}

/** A paragraph with a part to play, such as a caption. */
export function styledParagraph(className: string, children: PhrasingContent[], position: Span): Paragraph {
  return { type: "paragraph", data: { hProperties: { className: [className] } }, children, position };
}

export function link(to: Destination | CrossReference, children: PhrasingContent[], position: Span): Link {
  if ("url" in to) return { type: "link", url: to.url, children, position };
  const reference: CrossReference = "kind" in to ? to : { kind: "name", target: to.name };
  return { type: "link", url: "", data: { reference }, children, position };
}

export function target(definition: Target, position: Span, children: PhrasingContent[] = []): Element {
  return { type: "element", data: { hName: "span", target: definition }, children, position };
}

export function setProperties(node: Nodes, properties: Properties): void {
  node.data ??= {};
  node.data.hProperties = { ...node.data.hProperties, ...properties };
}

export function classesOf(node: Nodes): string[] {
  const classes = node.data?.hProperties?.className;
  return Array.isArray(classes) ? classes.map(String) : [];
}

export function addClasses(node: Nodes, classes: readonly string[]): void {
  if (classes.length > 0) setProperties(node, { className: [...classesOf(node), ...classes] });
}

export function isElement(node: Nodes | undefined, name: string): node is Element {
  return node?.type === "element" && node.data.hName === name;
}

export function isComment(node: Nodes): boolean {
  return node.type === "html" && node.value.startsWith("<!--") && node.value.indexOf("-->") === node.value.length - 3;
}

/** Whether a reader sees nothing of the node: a comment, or a target that has no text. */
export function isInvisible(node: Nodes): boolean {
  return isComment(node) || (isElement(node, "span") && node.children.length === 0);
}

/** The content of a block that is one plain paragraph, else the block, so that short cells and items stay compact. */
export function unwrapped(blocks: BlockContent[]): RootContent[] {
  const [only] = blocks;
  return blocks.length === 1 && only?.type === "paragraph" && !only.data ? only.children : blocks;
}

/** The position of a node of this parser, each of which has one. */
export function spanOf(node: Nodes): Span {
  return node.position as Span;
}

/** Calls `visitor` on a node and all that it holds, in document order. */
export function walk(node: Nodes, visitor: (node: Nodes) => void): void {
  visitor(node);
  const { children } = node as Partial<Parent>;
  if (children) for (let index = 0; index < children.length; index++) walk(children[index] as Nodes, visitor);
}

/** Replaces each descendant for which `replace` returns nodes. Those nodes are not visited. */
export function rewrite(parent: Parent, replace: (node: RootContent) => RootContent[] | undefined): void {
  let rewritten: RootContent[] | undefined;
  parent.children.forEach((child, index) => {
    const replacement = replace(child);
    if (replacement) rewritten ??= parent.children.slice(0, index);
    else if ("children" in child) rewrite(child, replace);
    if (rewritten) for (const node of replacement ?? [child]) rewritten.push(node);
  });
  if (rewritten) parent.children = rewritten;
}

/** A copy of a node and its descendants. Positions are shared, since nothing changes them. */
export function clone<T extends Nodes>(node: T): T {
  const copy = node.data ? { ...node, data: { ...node.data } } : { ...node };
  return "children" in node ? { ...copy, children: node.children.map(clone) } : copy;
}

/** What a node says, on one line. */
export function plainText(node: Nodes): string {
  let said = "";
  walk(node, (each) => {
    if (each.type === "text" || each.type === "inlineCode") said += each.value;
  });
  return said.replace(/\s+/g, " ").trim();
}
