import type { Element, ElementContent } from "hast";
import { NOT_SEARCHED } from "../elements.js";
import type { Section } from "./format.js";

/** A longer section is continued in another, so that the text around a match is quick to load. */
const LONGEST_SECTION = 2000;
const INLINE = new Set("a abbr b cite code del em i kbd mark q s samp span strong sub sup tt u var wbr".split(" "));
const WITHOUT_TEXT = new Set(["button", "h1", "script", "select", "style"]);
/** A user's own VitePress pages may keep text out of the search with `data-pagefind-ignore`. */
const MARKS = [...Object.keys(NOT_SEARCHED), "dataPagefindIgnore"];

/** The text of a page, divided at its headings. With `introOnly`, it ends at the first heading. */
export function sectionsOf(content: readonly ElementContent[], introOnly: boolean): Section[] {
  let current: Section = { text: "" };
  const sections = [current];
  const read = (node: ElementContent): void => {
    if (introOnly && sections.length > 1) return;
    if (node.type === "text") current.text += node.value;
    if (node.type !== "element" || isSkipped(node)) return;
    const { id } = node.properties;
    if (/^h[2-6]$/.test(node.tagName) && typeof id === "string") {
      sections.push((current = { anchor: id, heading: oneLine(textOf(node)), text: "" }));
      return;
    }
    node.children.forEach(read);
    if (!INLINE.has(node.tagName)) current.text += " ";
  };
  content.forEach(read);
  return (introOnly ? sections.slice(0, 1) : sections).flatMap(inPieces);
}

function isSkipped({ tagName, properties }: Element): boolean {
  return WITHOUT_TEXT.has(tagName) || MARKS.some((mark) => properties[mark] !== undefined);
}

function textOf(node: ElementContent): string {
  if (node.type === "element") return isSkipped(node) ? "" : node.children.map(textOf).join("");
  return node.type === "text" ? node.value : "";
}

/** VitePress ends the headings of its own pages with a zero-width space. */
export function oneLine(text: string): string {
  return text.replace(/[\s\u200B]+/g, " ").trim();
}

function inPieces(section: Section): Section[] {
  const text = oneLine(section.text);
  const pieces: Section[] = [];
  let start = 0;
  do {
    const limit = start + LONGEST_SECTION;
    const space = limit < text.length ? text.slice(start, limit).lastIndexOf(" ") : -1;
    const end = space > 0 ? start + space + 1 : limit;
    pieces.push({ ...section, text: text.slice(start, end) });
    start = end;
  } while (start < text.length);
  return pieces;
}
