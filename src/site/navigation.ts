import type { Element } from "hast";
import { h } from "hastscript";
import { hrefTo } from "./address.js";
import { externalLink } from "./elements.js";
import type { Address, Link, NavigationItem, Page } from "./model.js";

/** With no more pages than this, every group starts open. */
const FITS_UNFOLDED = 20;

/** The place of each page in the navigation of one part. */
export class Navigation {
  readonly #trails = new Map<Address, NavigationItem[]>();
  readonly #neighbors = new Map<Address, Page["neighbors"]>();

  constructor(private readonly items: NavigationItem[]) {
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
  sidebar(page: Page): Element {
    const trail = this.#trail(page);
    const list = (items: NavigationItem[]): Element => h("ul", items.map(entry));
    const entry = (item: NavigationItem): Element => {
      const { text, address, url, items = [] } = item;
      if (url !== undefined) return h("li", /^https?:\/\//i.test(url) ? externalLink(text, url) : text);
      const open = trail.includes(item);
      if (address === undefined) {
        const unfolded = open || this.#trails.size <= FITS_UNFOLDED;
        return h("li", h("details", { open: unfolded }, h("summary", text), list(items)));
      }
      const current = address === page.address ? "page" : item === trail.at(-1) ? "true" : undefined;
      const className = items.length === 0 ? undefined : open ? "ql-open" : "ql-folded";
      return h(
        "li",
        h("a", { href: hrefTo(address), ariaCurrent: current, className }, text),
        open && items.length > 0 ? list(items) : undefined,
      );
    };
    return list(this.items);
  }

  #trail(page: Page): NavigationItem[] {
    return this.#trails.get(page.parent ?? page.address) ?? [];
  }
}
