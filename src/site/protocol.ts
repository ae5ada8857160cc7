/** What the code that writes pages and the theme that shows them agree on. Both import this file. */
import type { PageData } from "vitepress";

/** The script element in a page's head that holds its `PagePayload`. */
export const PAYLOAD_ID = "qlpress-page";
export const BODY_CLASS = "ql-body";
export const SIDEBAR_CLASS = "ql-sidebar";

/** Sent by the theme when it fetches a page, so that Vite's dev server can tell it from a visit. */
export const PAGE_REQUEST_HEADER = "x-qlpress-page";

/** It is below the workspace's root in the site. */
export const EVENTS_ADDRESS = "@events";

/** The global through which a page is handed to the theme for rendering on the server. */
export const PAGES_IN_FLIGHT = Symbol.for("qlpress.pagesInFlight");

export const NAME_ORDER = new Intl.Collator("en", { numeric: true, ignorePunctuation: true });

export interface PagePayload {
  data: PageData;
  /** A dev server is watching the page's sources. */
  live: boolean;
}

export interface ShownPage extends PagePayload {
  /** Ready HTML. It never passes through a template compiler, so what authors wrote stays text. */
  body: string;
  sidebar: string;
}

export interface PageHandover {
  [PAGES_IN_FLIGHT]?: Map<string, ShownPage>;
}

export interface ThemeSettings {
  /** Where the workspace's pages are, below the base, with a slash at both ends. */
  qlpress?: { path: string };
}

/** One spelling for the ways that people write an id: `CWE 022` and `cwe-22` find the same pages. */
export function searchKey(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/^(?:external\/cwe\/)?cwe[-\s]*0*(?=\d)/, "cwe-");
}
