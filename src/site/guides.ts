import { toString } from "hast-util-to-string";
import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { visit } from "unist-util-visit";
import { loadGuides, misnamedFolder, pageTree, type LinkTarget, type NavigationEntry } from "../guides/index.js";
import { languagesIn } from "../text/languages.js";
import { urlOfPath } from "../text/url.js";
import { configured } from "../workspace/linter.js";
import { NOTES_FOLDER } from "../workspace/pack.js";
import { AddressBook } from "./address.js";
import { link } from "./elements.js";
import type { Address, Entrance, NavigationItem, Page, PageContext, Part } from "./model.js";

export const guidesPart: Part = {
  id: "guides",
  title: "Guides",
  feature: "guides",
  couldList: (file) => /\.(rst|md)$/i.test(file) && !file.includes(`${NOTES_FOLDER}/`),
  readsAfresh: true,
  async collect(workspace) {
    const guides = await loadGuides(workspace);
    const misnamed = configured(workspace, guides ? guides.misnamedFiles() : misnamedFolder(workspace));
    const notices = misnamed.map(({ file, message }) => `${file}: ${message}`);
    if (!guides || guides.pages.length === 0) return { pages: [], navigation: [], entrances: [], notices };

    const book = new AddressBook("guides");
    const start = book.claim("index");
    const addresses = new Map(
      guides.pages.map((page) => [page.name, page === guides.home ? start : book.claim(page.name)]),
    );
    const toItem = ({ title, target, url, children }: NavigationEntry): NavigationItem => ({
      text: title,
      address: target?.kind === "page" ? addresses.get(target.name) : undefined,
      url,
      items: children.map(toItem),
    });
    const navigation = guides.navigation().map(toItem);
    const hubs = languageHubs(navigation);
    const languages = new Map(hubs.flatMap(([language, hub]) => pagesUnder(hub).map((page) => [page, language])));

    const pages = guides.pages.map((guide): Page => {
      const address = addresses.get(guide.name) ?? start;
      const { title, description, path: source } = guide;
      const language = languages.get(address) ?? onlyLanguageIn(guide.name);
      const inputs = () => guide.state;
      return { address, title, description, source, language, inputs, body: (context) => bodyOf(guide.name, context) };
    });
    return {
      pages: guides.home ? pages : [contentsPage(start, navigation), ...pages],
      navigation: [{ text: "All guides", address: start }, ...navigation],
      entrances: entrancesOf(navigation, hubs),
      notices,
      siteTitle:
        guides.title && (/\b(doc|guide|manual)/i.test(guides.title) ? guides.title : `${guides.title} documentation`),
    };
  },
};

async function bodyOf(name: string, context: PageContext): Promise<ElementContent[]> {
  const pages = new Map((await loadGuides(context.workspace))?.pages.map((page) => [page.name, page]));
  const guide = pages.get(name);
  if (!guide) return [h("h1", "This file is no longer a page")];
  const downloads = new Set<string>();
  // Every target is given as a path from the workspace root, which `prose` resolves as it does any link.
  const urlOf = (target: LinkTarget): string => {
    if (target.kind === "file" && (target.isDownload || /\.pdf$/i.test(target.path))) downloads.add(target.path);
    if (target.kind !== "page") return `/${urlOfPath(target.path)}${target.kind === "source" ? target.suffix : ""}`;
    return `/${urlOfPath(pages.get(target.name)?.path ?? "")}${target.anchor ? `#${target.anchor}` : ""}`;
  };
  context.report(guide.findings);
  return withOneTitle(context.prose(pageTree(guide, urlOf), { downloads }), guide.title);
}

/** A page that has no `h1` gets one, and in a page that has several, the later ones become sections. */
function withOneTitle(content: ElementContent[], title: string): ElementContent[] {
  const headings: Element[] = [];
  visit(
    { type: "root", children: content },
    "element",
    (node: Element) => void (/^h[1-6]$/.test(node.tagName) && headings.push(node)),
  );
  const [first] = headings;
  const [own, second] = headings.filter(({ tagName }) => tagName === "h1");
  for (const heading of second ? headings.slice(headings.indexOf(second)) : []) {
    heading.tagName = `h${Math.min(Number(heading.tagName[1]) + 1, 6)}`;
  }
  if (own) return content;
  const words = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  if (!first || words(toString(first)) !== words(title)) return [h("h1", title), ...content];
  first.tagName = "h1";
  return content;
}

function onlyLanguageIn(text: string): string | undefined {
  const [language, other] = languagesIn(text);
  return other === undefined ? language : undefined;
}

/** For each language, the entry with the most pages among those that are named for it. */
function languageHubs(navigation: NavigationItem[]): [string, NavigationItem][] {
  const all = (items: NavigationItem[]): NavigationItem[] => [
    ...items,
    ...items.flatMap((item) => all(item.items ?? [])),
  ];
  const hubs = new Map<string, NavigationItem>();
  for (const item of all(navigation)) {
    const language = onlyLanguageIn(item.text);
    const best = language && hubs.get(language);
    if (language && pagesUnder(item).length > (best ? pagesUnder(best).length : 0)) hubs.set(language, item);
  }
  return [...hubs];
}

function pagesUnder({ address, items = [] }: NavigationItem): Address[] {
  return [...(address === undefined ? [] : [address]), ...items.flatMap(pagesUnder)];
}

/** A way in for each language, and for the first few chapters that are about none. */
function entrancesOf(navigation: NavigationItem[], hubs: [string, NavigationItem][]): Entrance[] {
  const entrance = (item: NavigationItem, text: string, language?: string): Entrance[] => {
    const [address, ...more] = pagesUnder(item);
    const detail = more.length > 0 ? String(more.length + 1) : undefined;
    return address === undefined ? [] : [{ language, text, address, detail }];
  };
  const general = navigation.filter(({ text }) => onlyLanguageIn(text) === undefined).slice(0, 4);
  return [
    ...hubs.flatMap(([language, hub]) => entrance(hub, "Guides", language)),
    ...general.flatMap((item) => entrance(item, item.text)),
  ];
}

/** The first page, for guides that have none. */
function contentsPage(address: Address, navigation: NavigationItem[]): Page {
  const entry = ({ text, address, items = [] }: NavigationItem): Element =>
    h(
      "li",
      address === undefined ? text : link({ text, address }),
      items.length > 0 ? h("ul", items.map(entry)) : undefined,
    );
  return { address, title: "Guides", body: () => [h("h1", "Guides"), h("ul.toctree", navigation.map(entry))] };
}
