/** Pieces of a page that several parts share. */
import type { Element } from "hast";
import { h, type Child } from "hastscript";
import { compareText } from "../text/ordering.js";
import { languageName } from "../text/languages.js";
import { hrefTo } from "./address.js";
import type { Address, Link } from "./model.js";

export type Tone = "danger" | "warning" | "info";

/** The properties of an element whose text the search leaves out, such as a label or a quote from another page. */
export const NOT_SEARCHED = { dataNotSearched: "" } as const;

export function link({ text, address }: Link): Element {
  return h("a", { href: hrefTo(address) }, text);
}

export function externalLink(text: string, href: string): Element {
  return h("a", { href, target: "_blank", rel: "noreferrer" }, text);
}

export function badge(text: string, tone?: Tone): Element {
  return h("span.ql-badge", { className: tone && `ql-badge-${tone}` }, text);
}

export function cards(items: { address: Address; text: string; detail: string }[]): Element {
  const card = ({ address, text, detail }: (typeof items)[number]) =>
    h("li", h("a", { href: hrefTo(address) }, h("strong", text), h("span", detail)));
  return h("ul.ql-cards", NOT_SEARCHED, items.map(card));
}

/** A labeled value for a `dl` in `div.ql-facts`, or nothing if there is no value. */
export function fact(label: string, value: Child): Element | undefined {
  if (value === undefined || (Array.isArray(value) && value.length === 0)) return undefined;
  return h("div", h("dt", NOT_SEARCHED, label), h("dd", value));
}

/** What to call a language, or the things that belong to none. */
export function groupName(language: string | undefined): string {
  return language === undefined ? "Shared" : languageName(language);
}

/** Languages by name, and then what they share. */
export function compareLanguages(left: string | undefined, right: string | undefined): number {
  const key = (language: string | undefined) => (language === undefined ? "1" : `0${languageName(language)}`);
  return compareText(key(left).toLowerCase(), key(right).toLowerCase());
}
