import type { Element, ElementContent, Properties } from "hast";
import { badge, NOT_SEARCHED } from "../elements.js";

export type Content = ElementContent | string;

/** A list with more items than this starts folded. */
const MOST_UNFOLDED = 12;

/** The reference of a large workspace has millions of elements, and this is several times as fast as hastscript. */
export function element(tagName: string, properties: Properties, content: readonly Content[]): Element {
  const children = content.map((each): ElementContent =>
    typeof each === "string" ? { type: "text", value: each } : each,
  );
  return { type: "element", tagName, properties, children };
}

export function classed(tagName: string, className: string, content: readonly Content[]): Element {
  return element(tagName, { className: [className] }, content);
}

export function linkOrText(text: string, href: string | undefined): Content {
  return href === undefined ? text : element("a", { href }, [text]);
}

export function codeLink(text: string, href: string | undefined): Element {
  const code = element("code", {}, [text]);
  return href === undefined ? code : element("a", { href }, [code]);
}

export function nameList(tagName: string, names: readonly Content[]): Element {
  const content = names.flatMap((name, index) => (index === 0 ? [name] : [", ", name]));
  return classed(tagName, "ql-names", content);
}

/** A label and some names on one line, such as the subtypes of a class. Nothing if there are no names. */
export function relation(label: string, names: readonly Content[], mostUnfolded = MOST_UNFOLDED): Element[] {
  if (names.length === 0) return [];
  const properties = { ...NOT_SEARCHED, className: ["ql-relation"] };
  if (names.length <= mostUnfolded) return [element("p", properties, [`${label} `, nameList("span", names)])];
  const summary = element("summary", {}, [`${label} (${names.length})`]);
  return [element("details", properties, [summary, nameList("p", names)])];
}

export function deprecatedMark(): Element {
  return badge("Deprecated", "warning");
}
