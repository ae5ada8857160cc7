import { UsageError } from "../findings/errors.js";
import { quote } from "../text/phrasing.js";

/** A path of a site with a slash at both ends: `docs`, `/docs` and `/docs/` are the same. */
export function sitePath(written: string): string {
  const names = written.split("/").filter((name) => name !== "");
  if (names.some((name) => !/^[\w~@+.-]+$/.test(name) || /^\.\.?$/.test(name))) {
    throw new UsageError(
      `${quote(written)} is not a path to serve a site under. Write one such as /docs/, with letters, digits and -_.~@+ only.`,
    );
  }
  return ["", ...names, ""].join("/");
}

/** Where a site is served, from the flags and settings that say so. The path of its URL is the default base. */
export function siteLocation(given: { base?: string; url?: string }): { base: string; url: string | undefined } {
  if (given.url === undefined) return { base: sitePath(given.base ?? "/"), url: undefined };
  const url = URL.canParse(given.url) ? new URL(given.url) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search || url.hash) {
    throw new UsageError("The site's URL must be a plain web address, such as https://example.com/docs/.");
  }
  const base = sitePath(given.base ?? url.pathname);
  return { base, url: url.origin + (url.pathname === "/" ? base : sitePath(url.pathname)) };
}
