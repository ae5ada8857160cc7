import { toHtml } from "hast-util-to-html";
import { h } from "hastscript";
import { quote } from "../text/phrasing.js";
import { foldersAbove } from "../workspace/paths.js";
import { decode, FEED, fileOf, SITEMAP } from "./address.js";
import type { Address, Page, Redirect } from "./model.js";

/** It keeps the anchor and the filters of the old address, which the `refresh` tag alone would lose. */
const FORWARD =
  'const to = new URL(document.querySelector("a").href); to.search ||= location.search; to.hash ||= location.hash; location.replace(to);';

/** Files that a site has besides its pages. */
const OTHER_FILES = ["404.html", "hashmap.json", "vp-icons.css", SITEMAP, FEED];

export function isWebUrl(target: string): boolean {
  return /^https?:\/\//i.test(target);
}

/**
 * The target of each old address, by the file that forwards to it. A target is an address or a web URL.
 * Config comes before the parts, and a page before both. A chain of redirects is followed to its end.
 */
export function resolveRedirects(
  configured: Readonly<Record<string, string>>,
  ofParts: readonly Redirect[],
  pages: ReadonlyMap<Address, Page>,
): { redirects: Map<string, string>; notices: string[] } {
  const pageFiles = new Map([...pages.keys()].map((address) => [fileOf(address), address]));
  const wanted = new Map<string, string>();
  for (const [from, to] of Object.entries(configured)) wanted.set(fileAt(from), to);
  for (const { from, to } of ofParts) if (!wanted.has(fileOf(from))) wanted.set(fileOf(from), to);

  const follow = (target: string, seen: Set<string>): string | undefined => {
    if (isWebUrl(target)) return target;
    const [, path = "", suffix = ""] = /^([^?#]*)(.*)$/s.exec(target) ?? [];
    const file = fileAt(path);
    const page = pageFiles.get(file) ?? pageFiles.get(file.replace(/\/index\.html$/, ".html"));
    if (page !== undefined) return page + suffix;
    const next = wanted.get(file);
    if (next === undefined || seen.has(file)) return undefined;
    return follow(/[?#]/.test(next) ? next : next + suffix, seen.add(file));
  };
  const exists = (file: string) => pageFiles.has(file) || OTHER_FILES.includes(file);
  const isTaken = (file: string) =>
    exists(file) || foldersAbove(file).some((folder) => exists(folder) || wanted.has(folder));
  const redirects = new Map<string, string>();
  for (const [file, to] of wanted) {
    const target = isTaken(file) ? undefined : follow(to, new Set());
    if (target !== undefined) redirects.set(file, target);
  }

  const notices = Object.entries(configured).flatMap(([from, to]) => {
    if (redirects.has(fileAt(from))) return [];
    const reason = isTaken(fileAt(from))
      ? "the site has a file at that address"
      : `${quote(to)} is not a page of the site`;
    return `site.redirects: the redirect from ${quote(from)} is left out, because ${reason}.`;
  });
  return { redirects, notices };
}

/** The file that a static host serves for a path below the site's root. */
function fileAt(path: string): string {
  const plain = decode(path).split("/").filter(Boolean).join("/");
  return /\.html?$/i.test(plain) ? plain : fileOf(plain && `${plain}/`);
}

/** `href` leads to the target from the old address, and `canonical` is the target's public URL, if it is known. */
export function redirectDocument(href: string, canonical: string | undefined): string {
  const head = [
    h("meta", { charSet: "utf-8" }),
    h("title", "This page has moved"),
    h("meta", { httpEquiv: "refresh", content: `0; url=${href}` }),
    canonical === undefined
      ? h("meta", { name: "robots", content: "noindex" })
      : h("link", { rel: "canonical", href: canonical }),
  ];
  const body = [h("p", "This page has moved to ", h("a", { href }, href), "."), h("script", FORWARD)];
  return `<!DOCTYPE html>${toHtml(h("html", { lang: "en" }, h("head", head), h("body", body)))}\n`;
}
