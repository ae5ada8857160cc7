import { quote } from "../text/phrasing.js";
import { decode } from "./address.js";
import type { Address, Page } from "./model.js";
import { unpack } from "./packed.js";
import type { PageSummary } from "./render.js";

/** A notice for each link within the site that leads to no page or anchor. */
export function deadLinks(pages: ReadonlyMap<Page, PageSummary>, otherFiles: Iterable<Address> = []): string[] {
  const ids = new Map([...pages].map(([{ address }, summary]) => [address, new Set(summary.ids)]));
  for (const address of otherFiles) ids.set(address, new Set());
  for (const { files } of pages.values()) for (const [address] of files) ids.set(address, new Set());
  const exists = (link: Address): boolean => {
    const [, address = "", anchor] = /^([^?#]*)[^#]*(?:#(.*))?$/s.exec(link) ?? [];
    const known = ids.get(address);
    // Browsers take `#top` for the top of any page.
    return known !== undefined && (!anchor || known.has(anchor) || known.has(decode(anchor)) || /^top$/i.test(anchor));
  };
  return [...pages].flatMap(([{ address, source }, { links }]) =>
    unpack(links)
      .filter((link) => !exists(link.startsWith("#") ? address + link : link))
      .map((link) => `${source ?? address}: the link to ${quote(link)} leads to no page or heading.`),
  );
}
