import type { ElementContent } from "hast";
import { withoutControlCharacters } from "../text/control-characters.js";
import { rootOf, SITEMAP } from "./address.js";
import { writeHtml } from "./html/finish.js";
import { ProseContext } from "./html/prose.js";
import { copyOf } from "./html/tree.js";
import type { Address, Feed } from "./model.js";
import { isWebUrl, redirectDocument } from "./redirects.js";
import type { PageRenderer } from "./render.js";

/** The limit of the sitemap protocol for one file. */
const MOST_URLS = 50_000;

/** The files of a site that are not pages, images or the search index: redirects, feeds and the sitemap. */
export function extraFiles(renderer: PageRenderer): Map<string, () => string> {
  const { url, redirects, feeds, pages } = renderer.site;
  const files = new Map<string, () => string>();
  for (const [file, to] of redirects) {
    const [href, canonical] = isWebUrl(to)
      ? [to, to]
      : [rootOf(renderer.placement) + to, url && url + to.replace(/[?#].*/s, "")];
    files.set(file, () => redirectDocument(href, canonical));
  }
  if (url === undefined) return files;
  for (const feed of feeds) files.set(feed.address, () => feedDocument(feed, url, renderer));
  for (const [file, xml] of sitemaps(url, [...pages.keys()])) files.set(file, () => xml);
  return files;
}

/** A feed quotes pages, which publish its images and report its problems. */
function feedDocument(feed: Feed, url: string, { site, workspace }: PageRenderer): string {
  const page = { address: feed.address, title: feed.title, body: () => [] };
  const context = Object.assign(new ProseContext(site, workspace, page), {
    urlOf: (address: Address) => url + address,
    html: (content: ElementContent[]) => writeHtml({ type: "root", children: content.map(copyOf) }, url),
  });
  // XML allows neither control characters nor these two.
  return withoutControlCharacters(feed.content(context)).replace(/[\uFFFE\uFFFF]/g, "\uFFFD");
}

function sitemaps(url: string, addresses: readonly Address[]): [file: string, xml: string][] {
  const document = (root: string, item: string, listed: readonly string[]) => {
    const items = listed.map(
      (address) => `<${item}><loc>${(url + address).replaceAll("&", "&amp;")}</loc></${item}>\n`,
    );
    return `<?xml version="1.0" encoding="UTF-8"?>\n<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n${items.join("")}</${root}>\n`;
  };
  if (addresses.length <= MOST_URLS) return [[SITEMAP, document("urlset", "url", addresses)]];
  const parts = Array.from({ length: Math.ceil(addresses.length / MOST_URLS) }, (_, at): [string, string] => [
    `sitemap-${at + 1}.xml`,
    document("urlset", "url", addresses.slice(at * MOST_URLS, (at + 1) * MOST_URLS)),
  ]);
  return [
    [
      SITEMAP,
      document(
        "sitemapindex",
        "sitemap",
        parts.map(([file]) => file),
      ),
    ],
    ...parts,
  ];
}
