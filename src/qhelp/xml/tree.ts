import { decodeEntities } from "./entities.js";
import type { ElementName } from "./grammar.js";

export interface HelpText {
  readonly name: "#text";
  /** HTML's named entities are still marked: see `decodeEntities`. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

export interface HelpElement {
  readonly name: ElementName;
  readonly attributes: Readonly<Partial<Record<string, string>>>;
  readonly children: readonly HelpNode[];
  /** The offset of its `<` in the file that holds it. */
  readonly start: number;
  /** The content of the file that a `sample` names, once it has been read. */
  readonly sample?: string;
  /** The address of an `img` or `a` as seen from the page, which an included file need not be beside. */
  readonly url?: string;
}

export type HelpNode = HelpText | HelpElement;

const HEADINGS: Partial<Record<ElementName, string>> = {
  recommendation: "Recommendation",
  example: "Example",
  references: "References",
  semmleNotes: "Semmle-specific notes",
};

export function headingOf(element: HelpElement): string | undefined {
  return element.name === "section" ? element.attributes.title : HEADINGS[element.name];
}

export function childElements(element: HelpElement): HelpElement[] {
  return element.children.filter((child) => child.name !== "#text");
}

/** All the text within a node, as a reader sees it. */
export function textOf(node: HelpNode): string {
  return node.name === "#text" ? decodeEntities(node.value) : node.children.map(textOf).join("");
}

/** Makes each run of XML's white space one space. A no-break space is content, and stays. */
export function collapseSpace(text: string): string {
  return text.replace(/[ \t\n\r]{2,}|[\t\n\r]/g, " ");
}

/** Unlike `String.trim`, this leaves a no-break space. */
export function trimSpace(text: string): string {
  return text.replace(/^ +|(?<! ) +$/g, "");
}
