import type { DefaultTheme } from "vitepress";
import type { Site } from "../model.js";
import { PARTS } from "../parts.js";
import type { ThemeSettings } from "../protocol.js";

export type ThemeConfig = DefaultTheme.Config & ThemeSettings;

/** An entry in the top bar for each part of the workspace. */
export function navigationBar(site: Site, path: string): DefaultTheme.NavItemWithLink[] {
  return site.parts.map(({ part }) => ({
    text: part.title,
    link: `${path}${part.id}/`,
    activeMatch: `^${path.replaceAll(".", "\\.")}${part.id}/`,
  }));
}

/** The default theme shows its sidebar only where the config has one. Each page fills it with its own entries. */
export function emptySidebars(path: string): DefaultTheme.SidebarMulti {
  return Object.fromEntries(PARTS.map(({ id }) => [`${path}${id}/`, [{ items: [] }]]));
}
