import GithubSlugger, { slug } from "github-slugger";
import type { Element, ElementContent, Parent, Root } from "hast";
import { toHtml } from "hast-util-to-html";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import { mapSrcset } from "../../markup/html-attributes.js";
import { isScriptAddress } from "../../markup/html-safety.js";
import { withoutControlCharacters } from "../../text/control-characters.js";
import { addressIn, decode } from "../address.js";
import type { Address } from "../model.js";
import { frameCode } from "./code-block.js";
import type { Highlights } from "./highlight.js";
import { attribute, copyOf, eachElement } from "./tree.js";

/** A cell with more text gets a least width, or long names in other columns would squeeze it to a word a line. */
const LONG_CELL = 60;

export interface Body {
  content: ElementContent[];
  html: string;
  ids: string[];
  /** Where its links lead within the site. One to the page itself is only `#anchor`. */
  links: Address[];
}

/** Gives a page's content its anchors, highlighting and scrolling tables. */
export async function finishBody(given: ElementContent[], siteRoot: string, highlights: Highlights): Promise<Body> {
  // A part may show one node on several pages.
  const content = given.map(copyOf);
  const root: Root = { type: "root", children: content };
  const found: { element: Element; parent: Parent; index: number }[] = [];
  eachElement(root, (element, index, parent) => found.push({ element, parent, index }));

  const ids = new Set(found.flatMap(({ element }) => attribute(element, "id") ?? []));
  const slugger = new GithubSlugger();
  for (const { element, parent, index } of found) {
    if (/^h[1-6]$/.test(element.tagName)) anchorHeading(element, ids, slugger);
    else if (element.tagName === "pre") parent.children[index] = await frameCode(element, highlights);
    else if (element.tagName === "td" && toString(element).length > LONG_CELL) element.properties["dataLong"] = "";
    else if (element.tagName === "table") parent.children[index] = h("div.ql-table", { tabIndex: 0 }, element);
  }
  const links = new Set(found.flatMap(({ element }) => finishLink(element, ids) ?? []));
  return { content, html: writeHtml(root, siteRoot), ids: [...ids], links: [...links] };
}

/** Where an element leads within the site. As on GitHub, `#Setup` leads to the heading whose id is `setup`. */
function finishLink(element: Element, ids: ReadonlySet<string>): Address | undefined {
  const href = attribute(element, "href") ?? "";
  if (!href.startsWith("#")) return addressIn(href);
  const id = decode(href.slice(1));
  if (ids.has(id) || !ids.has(id.toLowerCase())) return href;
  return (element.properties["href"] = `#${encodeURIComponent(id.toLowerCase())}`);
}

/**
 * Writes a tree as HTML, with `siteRoot` before each address. The tree is changed. Text and links also come from
 * metadata and manifests, which no sanitizer has seen, so control characters and script addresses are removed here.
 */
export function writeHtml(tree: Root | Element, siteRoot: string): string {
  const withRoot = (url: string) => {
    const address = addressIn(url);
    return address === undefined ? url : siteRoot + address;
  };
  eachElement({ type: "root", children: tree.type === "root" ? tree.children : [tree] }, ({ properties }) => {
    const { href, src, srcSet } = properties;
    if (typeof href === "string") properties["href"] = isScriptAddress(href) ? undefined : withRoot(href);
    if (typeof src === "string") properties["src"] = withRoot(src);
    if (typeof srcSet === "string") properties["srcSet"] = mapSrcset(srcSet, withRoot);
  });
  return withoutControlCharacters(toHtml(tree));
}

function anchorHeading(heading: Element, ids: Set<string>, slugger: GithubSlugger): void {
  const text = toString(heading).trim();
  let id = attribute(heading, "id");
  if (id === undefined) {
    do id = slugger.slug(slug(text) === "" ? "section" : text);
    while (ids.has(id));
    ids.add((heading.properties["id"] = id));
  }
  const href = `#${encodeURIComponent(id)}`;
  heading.children.push(h("a.header-anchor", { href, ariaLabel: `Link to “${text}”` }));
}
