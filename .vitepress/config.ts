import fs from "node:fs";
import path from "node:path";
import { withQlpress } from "qlpress/vitepress";
import type { DefaultTheme } from "vitepress";

const root = path.resolve(import.meta.dirname, "..");

/** The Pages workflow sets this. Without it, the site is built for the root of any host, and has no sitemap. */
const url = process.env["SITE_URL"] && new URL(process.env["SITE_URL"].replace(/\/?$/, "/"));

type Entry = string | { readonly text: string; readonly pages: readonly string[] };

const RULE_PAGES = fs
  .readdirSync(path.join(root, "docs/rules"))
  .filter((file) => file !== "index.md")
  .map((file) => `rules/${path.basename(file, ".md")}`)
  .sort();

const WAYS_TO_RELEASE = ["by-pack", "lockstep", "one-changelog", "no-changelog", "commit", "pull-request"];

const PARTS: Record<string, readonly Entry[]> = {
  Start: ["getting-started", "migrating"],
  "Task guides": [
    "change-notes",
    "pull-requests",
    "breaking-changes",
    "releases",
    { text: "Ways to release", pages: WAYS_TO_RELEASE.map((way) => `release-${way}`) },
    "queries",
    "suites",
    "query-help",
    "help-previews",
    "guides",
    "library",
    "library-reference",
    "site",
    "site-changelog",
    "schemas",
  ],
  Reference: [
    "cli",
    "configuration",
    "rules/index",
    { text: "Rules by topic", pages: RULE_PAGES },
    "workspace",
    "action",
    "api",
    "spelling",
    "performance",
    "glossary",
  ],
  "For contributors": ["architecture", "extending-rst"],
};

/** A page is listed under its own title. */
function item(entry: Entry): DefaultTheme.SidebarItem {
  if (typeof entry !== "string") return { text: entry.text, items: entry.pages.map(item) };
  const title = /^# (.+)/m.exec(fs.readFileSync(path.join(root, "docs", `${entry}.md`), "utf8"))?.[1];
  return { text: title ?? entry, link: `/${entry.replace(/index$/, "")}` };
}

export default withQlpress(
  {
    title: "qlpress",
    description: "Change notes, releases, query help and documentation sites for repositories of CodeQL packs",
    srcDir: "docs",
    ...(url && { base: url.pathname, sitemap: { hostname: url.href } }),
    head: [["link", { rel: "icon", href: "data:," }]],
    markdown: { theme: { light: "github-light-high-contrast", dark: "github-dark-default" } },
    themeConfig: {
      outline: [2, 3],
      nav: [{ text: "Manual", link: "/getting-started", activeMatch: "^/(?!example/)" }],
      sidebar: Object.entries(PARTS).map(([text, entries]) => ({ text, items: entries.map(item) })),
    },
  },
  { workspace: path.join(root, "example"), path: "/example/", label: "Example site" },
);
