import { toHtml } from "hast-util-to-html";
import type { DefaultTheme } from "vitepress";
import { withoutControlCharacters } from "../../text/control-characters.js";
import type { Site } from "../model.js";
import { PARTS } from "../parts.js";
import type { ThemeSettings } from "../protocol.js";

export type ThemeConfig = DefaultTheme.Config & ThemeSettings;

/** For a site with only the workspace's pages: each part has its place in the top bar. */
export function standaloneThemeConfig(site: Site): ThemeConfig {
  const notFound = { quote: "It may have been renamed. Search finds pages by topic, query ID or CWE." };
  return { nav: partLinks(site, "/"), sidebar: emptySidebars("/"), notFound, qlpress: { path: "/" } };
}

/** For a workspace that is mounted at `path` in a larger site: its parts share one menu. */
export function mountedThemeConfig(own: DefaultTheme.Config, site: Site, path: string, label: string): ThemeConfig {
  const items = [{ text: "Overview", link: path, activeMatch: `${startPattern(path)}$` }, ...partLinks(site, path)];
  const menu = { text: inertSetting(asHtml(label)), items, activeMatch: startPattern(path) };
  const sidebar = Array.isArray(own.sidebar) ? { "/": own.sidebar } : own.sidebar;
  return {
    ...own,
    nav: [...(own.nav ?? []), menu],
    sidebar: { ...sidebar, ...emptySidebars(path) },
    qlpress: { path },
  };
}

/** VitePress runs a setting that starts with `_vp-fn_` as a function, on the server too. */
export function inertSetting(text: string): string {
  return text.replace(/^(?=_vp-fn_)/, " ");
}

/** The default theme inserts the labels of links as HTML. */
export function asHtml(text: string): string {
  return toHtml({ type: "text", value: withoutControlCharacters(text) });
}

function partLinks(site: Site, path: string): DefaultTheme.NavItemWithLink[] {
  return site.parts.map(({ part: { id, title } }) => ({
    text: title,
    link: `${path}${id}/`,
    activeMatch: startPattern(`${path}${id}/`),
  }));
}

/** The default theme shows its sidebar only where the config has one. Each page fills it with its own entries. */
function emptySidebars(path: string): DefaultTheme.SidebarMulti {
  return Object.fromEntries(PARTS.map(({ id }) => [`${path}${id}/`, [{ items: [] }]]));
}

function startPattern(path: string): string {
  return `^${path.replace(/[.+]/g, "\\$&")}`;
}
