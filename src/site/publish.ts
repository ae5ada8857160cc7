import { setImmediate } from "node:timers/promises";
import { Refusal } from "../findings/errors.js";
import { fails, type Finding } from "../findings/finding.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import { count } from "../text/phrasing.js";
import { configured } from "../workspace/linter.js";
import { fileOf } from "./address.js";
import { digest } from "../workspace/cache.js";
import { distinctTexts } from "./distinct.js";
import { extraFiles } from "./extra-files.js";
import { Framer } from "./frame.js";
import type { CachedPage, PageCache } from "./incremental/page-cache.js";
import { deadLinks } from "./link-check.js";
import type { Page } from "./model.js";
import type { Draft } from "./output/draft.js";
import type { PageContent, PageRenderer } from "./render.js";
import type { IndexedPage } from "./search/entry.js";
import { fragmentFile, SEARCH_FOLDER } from "./search/format.js";
import { indexFiles, numberPages } from "./search/index-files.js";
import type { Shell } from "./shell/shell.js";

export interface Published {
  readonly pages: number;
  readonly warnings: Finding[];
  readonly notices: string[];
}

export interface PublishOptions {
  /** The files that are served at the base. */
  readonly draft: Draft;
  readonly cache: PageCache;
  /** Not needed before every body is rendered, so it can be built meanwhile. */
  readonly shell: Promise<Shell> | Shell;
  readonly progress?: (text: string) => void;
  /** The pages of a larger site, to search along with the workspace's. */
  readonly otherPages?: readonly IndexedPage[];
}

/** Writes a workspace's pages, images and search index. Throws a `Refusal`, with every finding, if a source is bad. */
export async function publish(renderer: PageRenderer, options: PublishOptions): Promise<Published> {
  const { site, workspace, placement } = renderer;
  const { draft, cache, progress, otherPages = [] } = options;
  const pages = await renderAll(renderer, cache, progress);
  const summaries = new Map([...pages].map(([page, { summary }]) => [page, summary]));
  const all = [...summaries.values()];
  const findings = configured(workspace, [...site.findings, ...all.flatMap((summary) => summary.findings)]);
  const errors = findings.filter((finding) => fails([finding]));
  if (errors.length > 0) {
    const problem = `The site was not built: its sources have ${count(errors.length, "error")}.`;
    const cure = errors.every(({ rule }) => rule === "guide-link")
      ? 'To build with broken links, put "guide-link: warning" under "rules" in qlpress.yml.'
      : 'To build without a file, list it under "ignore" in qlpress.yml.';
    throw new Refusal(`${problem} ${cure}`, errors);
  }

  progress?.("Building the theme");
  const shell = await options.shell;
  const folder = placement.path.slice(1);
  const framer = new Framer(site, placement);
  const descriptions = distinctTexts(pages.keys(), (page) => summaries.get(page)?.description ?? "");
  const entries = [...all.map(({ search }) => search), ...otherPages.map(({ entry }) => entry)];
  const numbers = numberPages(entries.map(({ url }) => url));
  const fragmentOf = (url: string, at: number) => folder + SEARCH_FOLDER + fragmentFile(numbers.get(url) ?? 0, at);

  for (const [done, [page, cached]] of [...pages].entries()) {
    progress?.(`Writing page ${done + 1} of ${pages.size}`);
    let loaded: Promise<PageContent> | undefined;
    const content = () => (loaded ??= cache.contentOf(renderer, page, cached));
    const file = folder + fileOf(page.address);
    const frame = framer.frame(page, descriptions.get(page.address) ?? "");
    const key = digest(shell.key, cached.content, JSON.stringify(frame.data), frame.body, frame.sidebar);
    if (cached.document?.key !== key || !draft.keep(file, cached.document.digest)) {
      const html = Buffer.from(await shell.document({ ...frame, body: frame.body + (await content()).html }));
      draft.write(file, html);
      cached.document = { key, digest: digest(html) };
    }
    for (const [at, known] of cached.fragments.entries()) {
      const fragment = fragmentOf(cached.summary.search.url, at);
      if (!draft.keep(fragment, known)) draft.write(fragment, (await content()).fragments[at] ?? "");
    }
    await heedSignals();
  }

  progress?.("Indexing for search");
  for (const { entry, fragments } of otherPages)
    fragments.forEach((json, at) => draft.write(fragmentOf(entry.url, at), json));
  for (const [file, json] of indexFiles(entries, numbers)) draft.write(folder + SEARCH_FOLDER + file, json);
  for (const [address, file] of new Map(all.flatMap(({ files }) => files))) {
    draft.write(folder + address, workspace.files.bytes(file, LIMITS.asset));
  }
  for (const [file, content] of extraFiles(renderer)) draft.write(folder + file, content());

  const notices = [
    ...site.notices,
    ...all.flatMap((summary) => summary.notices),
    ...deadLinks(
      summaries,
      site.feeds.map(({ address }) => address),
    ),
  ];
  return { pages: pages.size, warnings: findings, notices: [...new Set(notices)] };
}

export async function renderAll(
  renderer: PageRenderer,
  cache: PageCache,
  progress?: (text: string) => void,
): Promise<Map<Page, CachedPage>> {
  const { pages, parts } = renderer.site;
  const rendered = new Map<Page, CachedPage>();
  // One language at a time, since the libraries of all languages together would not fit in memory.
  for (const ofLanguage of groupBy([...pages.values()], ({ language }) => language).values()) {
    for (const page of ofLanguage) {
      progress?.(`Rendering page ${rendered.size + 1} of ${pages.size}`);
      rendered.set(page, await cache.pageOf(renderer, page));
      await heedSignals();
    }
    for (const { content } of parts) content.unload?.();
  }
  const order = new Map([...pages.values()].map((page, at) => [page, at]));
  return new Map([...rendered].sort(([left], [right]) => (order.get(left) ?? 0) - (order.get(right) ?? 0)));
}

/** Rendering never waits, so without this pause Ctrl+C would not be heard. */
function heedSignals(): Promise<void> {
  return setImmediate();
}
