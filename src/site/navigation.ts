import { h } from "hastscript";
import { hrefTo } from "./address.js";
import { externalLink } from "./elements.js";
import { writeHtml } from "./html/finish.js";
import type { Address, Link, NavigationItem, Page } from "./model.js";

/** With no more pages than this, every group starts open. */
const FITS_UNFOLDED = 20;

/** The place of each page in the navigation of one part. */
export class Navigation {
  readonly #trails = new Map<Address, NavigationItem[]>();
  readonly #neighbors = new Map<Address, Page["neighbors"]>();
  /** The HTML of each entry as it is on the pages that it does not lead to, which are nearly all. */
  readonly #plainEntries = new Map<NavigationItem, string>();

  constructor(
    private readonly items: NavigationItem[],
    private readonly siteRoot: string,
  ) {
    const order: Link[] = [];
    const walk = (item: NavigationItem, above: NavigationItem[]) => {
      const { text, address } = item;
      const trail = [...above, item];
      if (address !== undefined && !address.includes("#") && !this.#trails.has(address)) {
        this.#trails.set(address, trail);
        order.push({ text, address });
      }
      for (const child of item.items ?? []) walk(child, trail);
    };
    for (const item of items) walk(item, []);
    order.forEach(({ address }, at) => {
      this.#neighbors.set(address, { previous: order[at - 1], next: order[at + 1] });
    });
  }

  /** The entries that lead to a page, outermost first, without the page itself. */
  above(page: Page): NavigationItem[] {
    return this.#trail(page).filter(({ address }) => address !== page.address);
  }

  neighbors(page: Page): NonNullable<Page["neighbors"]> {
    return page.neighbors ?? this.#neighbors.get(page.address) ?? {};
  }

  /** Only the page's own branch is unfolded, so the size of a page does not grow with the site. */
  sidebar(page: Page): string {
    const trail = this.#trail(page);
    const list = (items: NavigationItem[]): string => `<ul>${items.map(entry).join("")}</ul>`;
    const entry = (item: NavigationItem): string => {
      if (trail.includes(item)) return draw(item, true);
      const html = this.#plainEntries.get(item) ?? draw(item, false);
      this.#plainEntries.set(item, html);
      return html;
    };
    const draw = (item: NavigationItem, open: boolean): string => {
      const { text, address, url, items = [] } = item;
      if (url !== undefined) return writeHtml(h("li", /^https?:\/\//i.test(url) ? externalLink(text, url) : text), "");
      if (address === undefined) {
        const unfolded = open || this.#trails.size <= FITS_UNFOLDED;
        return `<li><details${unfolded ? " open" : ""}>${writeHtml(h("summary", text), "")}${list(items)}</details></li>`;
      }
      const current = item !== trail.at(-1) ? undefined : address === page.address ? "page" : "true";
      const className = items.length === 0 ? undefined : open ? "ql-open" : "ql-folded";
      const link = writeHtml(h("a", { href: hrefTo(address), ariaCurrent: current, className }, text), this.siteRoot);
      return `<li>${link}${open && items.length > 0 ? list(items) : ""}</li>`;
    };
    return list(this.items);
  }

  #trail(page: Page): NavigationItem[] {
    return this.#trails.get(page.parent ?? page.address) ?? [];
  }
}
