import type { Address } from "./model.js";

export const SITEMAP: Address = "sitemap.xml";
export const FEED: Address = "changelogs/feed.xml";

const SCHEME = "site:";
const LONGEST_SLUG = 100;
const WINDOWS_DEVICE = /^(?:con|prn|aux|nul|com\d|lpt\d)(?=$|\.)/;

/** Where a workspace's pages are served. Both paths start and end with a slash. */
export interface Placement {
  readonly base: string;
  /** Below the base. It is `/` unless the pages are part of a larger VitePress site. */
  readonly path: string;
}

export function rootOf({ base, path }: Placement): string {
  return base + path.slice(1);
}

/** The `href` of a link to another page. The base path is filled in when the page is written. */
export function hrefTo(address: Address): string {
  return SCHEME + address;
}

export function addressIn(href: string): Address | undefined {
  return href.startsWith(SCHEME) ? href.slice(SCHEME.length) : undefined;
}

/** A name that is safe in a URL and on every file system, case-insensitive ones included. */
export function slug(name: string): string {
  const plain = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[^a-z0-9_.]+/g, "-")
    .slice(0, LONGEST_SLUG)
    .replace(/^[-_.]+|[-.]+$/g, "");
  return plain.replace(WINDOWS_DEVICE, "$&_") || encodedLetters(name) || "page";
}

/** For a name in another script. Numbering such pages would move them whenever one is added. */
function encodedLetters(name: string): string {
  const letters = name.normalize("NFC").toLowerCase().match(/\p{L}/gu) ?? [];
  return letters
    .map((letter) => letter.codePointAt(0)?.toString(36))
    .join("")
    .slice(0, LONGEST_SLUG);
}

/** Hands out the addresses of one part, each only once. */
export class AddressBook {
  readonly #taken = new Set<string>();

  constructor(private readonly partId: string) {}

  /** `a/B c` gives `<part>/a/b-c.html`, and `a/index` gives `<part>/a/`. A second claim gets `-2`. */
  claim(path: string): Address {
    const names = path.split("/").map((name) => slug(name).replace(/\.html$/, "-html"));
    const wanted = [this.partId, ...names].join("/");
    let free = wanted;
    for (let count = 2; this.#taken.has(free); count++) free = `${wanted}-${count}`;
    this.#taken.add(free);
    return free.endsWith("/index") ? free.slice(0, -"index".length) : `${free}.html`;
  }
}

/** The output file that serves an address. */
export function fileOf(address: Address): string {
  return address === "" || address.endsWith("/") ? `${address}index.html` : address;
}

/** Decodes a piece of a URL, or returns it as it is if it is not validly encoded. */
export function decode(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}
