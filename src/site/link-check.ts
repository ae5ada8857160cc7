import { quote } from "../text/phrasing.js";
import { decode } from "./address.js";
import type { Address } from "./model.js";
import type { RenderedPage } from "./render.js";

/** Gathers the links and anchors of every page, to tell at the end which links lead nowhere. */
export class LinkCheck {
  private readonly pages = new Map<Address, { name: string; ids: Set<string>; links: Address[] }>();

  add({ page, body }: RenderedPage): void {
    this.pages.set(page.address, { name: page.source ?? page.address, ids: new Set(body.ids), links: body.links });
  }

  notices(): string[] {
    return [...this.pages].flatMap(([address, { name, links }]) =>
      links
        .filter((link) => !this.exists(link.startsWith("#") ? address + link : link))
        .map((link) => `${name}: the link to ${quote(link)} leads to no page or heading.`),
    );
  }

  private exists(link: Address): boolean {
    const [, address = "", anchor] = /^([^?#]*)[^#]*(?:#(.*))?$/s.exec(link) ?? [];
    const ids = this.pages.get(address)?.ids;
    return ids !== undefined && (!anchor || ids.has(anchor) || ids.has(decode(anchor)));
  }
}
