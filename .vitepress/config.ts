import fs from "node:fs";
import path from "node:path";
import { withQlpress } from "qlpress/vitepress";
import type { DefaultTheme } from "vitepress";

const root = path.resolve(import.meta.dirname, "..");

const SECTIONS = {
  Start: ["getting-started", "migrating"],
  "Notes and releases": ["change-notes", "releases", "pull-requests", "schemas"],
  Documentation: ["query-help", "help-previews", "guides", "library-reference", "site"],
  Reference: ["cli", "configuration", "api", "spelling", "performance"],
  Rules: ["index", "notes", "changelogs", "qhelp", "guides", "library", "schemas", "pull-requests"].map(
    (name) => `rules/${name}`,
  ),
  Internals: ["architecture", "extending-rst"],
};

/** A page is listed under its own title. */
function entry(name: string): DefaultTheme.SidebarItem {
  const title = /^# (.+)/m.exec(fs.readFileSync(path.join(root, "docs", `${name}.md`), "utf8"))?.[1];
  return { text: title ?? name, link: `/${name.replace(/index$/, "")}` };
}

export default withQlpress(
  {
    title: "qlpress",
    description: "Change notes, releases, query help and documentation sites for repositories of CodeQL packs",
    srcDir: "docs",
    head: [["link", { rel: "icon", href: "data:," }]],
    markdown: { theme: { light: "github-light-high-contrast", dark: "github-dark-default" } },
    themeConfig: {
      outline: [2, 3],
      nav: [{ text: "Manual", link: "/getting-started", activeMatch: "^/(?!example/)" }],
      sidebar: Object.entries(SECTIONS).map(([text, names]) => ({ text, items: names.map(entry) })),
    },
  },
  { workspace: path.join(root, "example"), path: "/example/", label: "Example site" },
);
