import type { Element } from "hast";
import { h } from "hastscript";
import type { HeadConfig } from "vitepress";
import { withoutControlCharacters } from "../text/control-characters.js";
import { fileOf, rootOf, type Placement } from "./address.js";
import { distinctTexts } from "./distinct.js";
import { externalLink, link } from "./elements.js";
import { writeHtml } from "./html/finish.js";
import type { Address, Link, NavigationItem, Page, Site } from "./model.js";
import { Navigation } from "./navigation.js";
import type { ShownPage } from "./protocol.js";
import { asHtml } from "./shell/theme-config.js";

/** Makes what surrounds the body of a page: its title and head, its breadcrumbs, its sidebar and its neighbors. */
export class Framer {
  private readonly navigations: Map<string, Navigation>;
  private readonly titles: Map<Address, string>;
  private readonly root: string;

  constructor(
    private readonly site: Site,
    private readonly placement: Placement,
  ) {
    this.root = rootOf(placement);
    this.navigations = new Map(
      site.parts.map(({ part, content }) => [part.id, new Navigation(content.navigation, this.root)]),
    );
    this.titles = distinctTexts(site.pages.values(), ({ title }) => withoutControlCharacters(title));
  }

  /** The `body` of the result is only what comes before the page's own. */
  frame(page: Page, rawDescription: string): ShownPage {
    const part = this.site.partOf(page.address);
    const navigation = part && this.navigations.get(part.id);
    const home = part && { text: part.title, address: `${part.id}/` };
    const above = navigation?.above(page).filter(({ address }) => address !== home?.address) ?? [];
    const toolbar = home && this.toolbar(page, page.address === home.address ? [] : [home, ...above]);
    const { previous, next } = navigation?.neighbors(page) ?? {};
    const layout = part
      ? { aside: !page.wide, outline: [2, 3], prev: this.pager(previous), next: this.pager(next) }
      : { layout: "page", sidebar: false };

    const title = this.titles.get(page.address) ?? "";
    const description = withoutControlCharacters(rawDescription);
    return {
      data: {
        title,
        description,
        relativePath: this.placement.path.slice(1) + fileOf(page.address).replace(/\.html$/, ".md"),
        filePath: "",
        headers: [],
        frontmatter: { pageClass: "ql-page", ...layout, editLink: false, head: this.head(page, title, description) },
      },
      live: false,
      body: toolbar ? writeHtml(toolbar, this.root) : "",
      sidebar: navigation?.sidebar(page) ?? "",
    };
  }

  private head({ address }: Page, title: string, description: string): HeadConfig[] {
    const { url, title: siteTitle, feeds } = this.site;
    if (url === undefined) return [];
    const type = address === "" ? "website" : "article";
    const openGraph = { title, description, url: url + address, site_name: siteTitle, type };
    return [
      ["link", { rel: "canonical", href: url + address }],
      ...Object.entries(openGraph).map(([name, content]): HeadConfig => ["meta", { property: `og:${name}`, content }]),
      ...feeds.map((feed): HeadConfig => {
        const title = withoutControlCharacters(feed.title);
        return ["link", { rel: "alternate", type: "application/atom+xml", title, href: this.root + feed.address }];
      }),
    ];
  }

  private toolbar({ source }: Page, trail: NavigationItem[]): Element | undefined {
    const sourceUrl = source && this.site.sourceUrl(source);
    if (trail.length === 0 && !sourceUrl) return undefined;
    const crumbs = trail.map(({ text, address }) => h("span", address === undefined ? text : link({ text, address })));
    return h(
      "div.ql-toolbar",
      h("nav", { ariaLabel: "Breadcrumbs" }, crumbs),
      sourceUrl && externalLink("View source", sourceUrl),
    );
  }

  private pager(to: Link | undefined): { text: string; link: string } | false {
    return to ? { text: asHtml(to.text), link: this.placement.path + to.address } : false;
  }
}
