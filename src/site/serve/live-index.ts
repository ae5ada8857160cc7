import type { PageCache } from "../incremental/page-cache.js";
import { renderAll } from "../publish.js";
import type { PageRenderer } from "../render.js";
import { fragmentFile } from "../search/format.js";
import { indexFiles, numberPages } from "../search/index-files.js";

/** Gives a file of the search index by its path in the index's folder. */
export type LiveIndex = (file: string) => Promise<string | undefined>;

/** The search index of a site, served from memory and from the cache. */
export async function liveIndex(renderer: PageRenderer, cache: PageCache): Promise<LiveIndex> {
  const pages = [...(await renderAll(renderer, cache))];
  const entries = pages.map(([, { summary }]) => summary.search);
  const numbers = numberPages(entries.map(({ url }) => url));
  const files = indexFiles(entries, numbers);
  const fragments = new Map(
    pages.flatMap(([page, cached]) =>
      cached.fragments.map(
        (_, at) => [fragmentFile(numbers.get(cached.summary.search.url) ?? 0, at), { page, cached, at }] as const,
      ),
    ),
  );
  return async (file) => {
    const fragment = fragments.get(file);
    return fragment
      ? (await cache.contentOf(renderer, fragment.page, fragment.cached)).fragments[fragment.at]
      : files.get(file);
  };
}
