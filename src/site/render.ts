import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import type { Finding } from "../findings/finding.js";
import { unreadable } from "../findings/unreadable-file.js";
import { withoutControlCharacters } from "../markup/html-safety.js";
import { InputFault } from "../text/input-fault.js";
import type { Workspace } from "../workspace/workspace.js";
import { fileOf } from "./address.js";
import { externalLink, link } from "./elements.js";
import type { BodyCache } from "./html/body-cache.js";
import { writeHtml, type Body } from "./html/finish.js";
import { ProseContext } from "./html/prose.js";
import type { Address, Link, NavigationItem, Page, Site } from "./model.js";
import { Navigation } from "./navigation.js";
import type { ShownPage } from "./protocol.js";
import { asHtml } from "./shell/theme-config.js";

/** Where a workspace's pages are served. Both paths start and end with a slash. */
export interface Placement {
  readonly base: string;
  /** Below the base. It is `/` unless the pages are part of a larger VitePress site. */
  readonly path: string;
}

export function rootOf({ base, path }: Placement): string {
  return base + path.slice(1);
}

export interface RenderedPage {
  readonly page: Page;
  readonly partTitle: string | undefined;
  readonly body: Body;
  readonly shown: ShownPage;
  /** The images and downloads that it needs. */
  readonly files: ReadonlyMap<Address, Buffer>;
  readonly findings: readonly Finding[];
  readonly notices: readonly string[];
}

export class PageRenderer {
  private readonly parts: Map<string, { home: Link; navigation: Navigation }>;

  constructor(
    readonly site: Site,
    readonly workspace: Workspace,
    readonly placement: Placement,
    private readonly cache: BodyCache,
  ) {
    this.parts = new Map(
      site.parts.map(({ part, content }) => [
        part.id,
        { home: { text: part.title, address: `${part.id}/` }, navigation: new Navigation(content.navigation) },
      ]),
    );
  }

  async render(page: Page): Promise<RenderedPage> {
    const root = rootOf(this.placement);
    const context = new ProseContext(this.site, this.workspace, page);
    const body = await this.cache.finish(await contentOf(page, context), root);
    const part = this.parts.get(page.address.split("/")[0] ?? "");
    const { previous, next } = part?.navigation.neighbors(page) ?? {};
    const above = part?.navigation.above(page).filter(({ address }) => address !== part.home.address) ?? [];
    const toolbar = part && this.toolbar(page, page.address === part.home.address ? [] : [part.home, ...above]);

    const layout = part
      ? { pageClass: "ql-page", aside: !page.wide, outline: [2, 3], prev: this.pager(previous), next: this.pager(next) }
      : { pageClass: "ql-page", layout: "page", sidebar: false };
    const shown: ShownPage = {
      data: {
        title: withoutControlCharacters(page.title),
        description: withoutControlCharacters(page.description ?? ""),
        relativePath: this.placement.path.slice(1) + fileOf(page.address).replace(/\.html$/, ".md"),
        filePath: "",
        headers: [],
        frontmatter: { ...layout, editLink: false },
      },
      live: false,
      body: (toolbar ? writeHtml(toolbar, root) : "") + body.html,
      sidebar: part ? writeHtml(part.navigation.sidebar(page), root) : "",
    };
    const { files, findings, notices } = context;
    return { page, partTitle: part?.home.text, body, shown, files, findings, notices };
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
    if (!to) return false;
    return { text: asHtml(to.text), link: this.placement.path + to.address };
  }
}

async function contentOf(page: Page, context: ProseContext): Promise<ElementContent[]> {
  try {
    return await page.body(context);
  } catch (error) {
    if (!(error instanceof InputFault)) throw error;
    context.report([unreadable(error)]);
    return [h("h1", page.title)];
  }
}
