import { digest } from "../../workspace/cache.js";
import { Highlights, type StoredHighlights } from "../html/highlight.js";
import type { Address, Page } from "../model.js";
import type { PageContent, PageRenderer, PageSummary } from "../render.js";
import { recordDependencies, stillHold, type Dependencies } from "./dependencies.js";
import { PageStore } from "./page-store.js";

export interface CachedPage {
  readonly key: string;
  readonly dependencies: Dependencies;
  readonly summary: PageSummary;
  /** The digest of its `PageContent`. */
  readonly content: string;
  /** The digest of each of its search fragments. */
  readonly fragments: readonly string[];
  /** The HTML file that was last written for it: a digest of what it was made from, and one of the file. */
  document?: { key: string; digest: string };
}

type StoredContent = PageContent & { highlights: StoredHighlights };

/** Renders a page only if something that it is made from has changed since it was last rendered. */
export class PageCache {
  /** How many pages did not have to be rendered again. */
  reused = 0;
  private readonly store: PageStore<CachedPage, StoredContent>;
  private readonly used = new Set<Address>();
  private readonly siteKeys = new WeakMap<PageRenderer, string>();
  private stored: Map<Address, CachedPage> | undefined;

  constructor(cacheFolder: string, workspaceRoot: string) {
    this.store = new PageStore(cacheFolder, workspaceRoot);
  }

  async pageOf(renderer: PageRenderer, page: Page): Promise<CachedPage> {
    const known = this.pages().get(page.address);
    const key = this.keyOf(renderer, page);
    this.used.add(page.address);
    if (!page.inputs || known?.key !== key || !stillHold(known.dependencies, renderer.site, renderer.workspace)) {
      return (await this.render(renderer, page, key)).cached;
    }
    this.reused++;
    return known;
  }

  /** Where the stored content is lost, the page is rendered again. */
  async contentOf(renderer: PageRenderer, page: Page, { content, key }: CachedPage): Promise<PageContent> {
    return this.store.readContent(content) ?? (await this.render(renderer, page, key)).content;
  }

  /** Keeps the pages that were asked for, and no others. */
  save(): void {
    const pages = new Map([...this.pages()].filter(([address]) => this.used.has(address)));
    this.store.writeIndex(pages, new Set([...pages.values()].map(({ content }) => content)));
  }

  private async render(renderer: PageRenderer, page: Page, key: string) {
    const earlier = this.pages().get(page.address);
    // Highlighting is the largest cost of most pages, and an edit seldom touches their code.
    const highlights = new Highlights(() => earlier && this.store.readContent(earlier.content)?.highlights);
    const [{ summary, content }, dependencies] = await recordDependencies(
      renderer.site,
      renderer.workspace,
      earlier?.dependencies,
      (site) => renderer.render(page, site, highlights),
    );
    const cached: CachedPage = {
      key,
      dependencies,
      summary,
      content: this.store.writeContent({ ...content, highlights: highlights.used }),
      fragments: content.fragments.map((fragment) => digest(fragment)),
      document: earlier?.document,
    };
    this.pages().set(page.address, cached);
    return { cached, content };
  }

  private keyOf(renderer: PageRenderer, page: Page): string {
    const { site, workspace, placement } = renderer;
    if (!this.siteKeys.has(renderer)) {
      const parts = site.parts.map(({ part }) => part.id);
      const shared = [workspace.config, placement, site.title, site.url, site.sourceUrl("."), parts];
      this.siteKeys.set(renderer, digest(JSON.stringify(shared)));
    }
    const { title, id, language, source } = page;
    const inputs = page.inputs?.({ site, workspace });
    return digest(JSON.stringify([this.siteKeys.get(renderer), title, id, language, source, inputs]));
  }

  private pages(): Map<Address, CachedPage> {
    return (this.stored ??= this.store.readIndex());
  }
}
