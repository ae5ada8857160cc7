import { getScrollOffset, inBrowser, useData, type EnhanceAppContext, type PageData } from "vitepress";
import { defineComponent, h, markRaw, nextTick, onMounted, onUpdated } from "vue";
import { decode } from "../address.js";
import { BODY_CLASS, EVENTS_ADDRESS, type ShownPage, type ThemeSettings } from "../protocol.js";
import { followEdits } from "./live-updates.js";
import { fetchPage, pageIn, pageInFlight } from "./page-source.js";
import { PAGE_SCRIPTS } from "./page-scripts.js";

interface VisitedPage extends ShownPage {
  /** Tells two visits to one page apart, so that the second does not inherit a table's filters. */
  visit: number;
}

export function shownPage(data: PageData & { qlpress?: VisitedPage }): VisitedPage | undefined {
  return data.qlpress;
}

const Body = defineComponent(() => {
  const { page } = useData();
  onMounted(enhance);
  onUpdated(enhance);
  return () => {
    const shown = shownPage(page.value);
    return h("div", { key: shown?.visit, class: BODY_CLASS, innerHTML: shown?.body });
  };
});

function enhance(): void {
  for (const run of PAGE_SCRIPTS) run();
  const current = document.querySelector<HTMLElement>(".VPSidebar [aria-current]");
  const sidebar = current?.closest(".VPSidebar");
  if (!current || !sidebar) return;
  const { top, bottom } = current.getBoundingClientRect();
  if (top < getScrollOffset() || bottom > innerHeight) sidebar.scrollTop += top - innerHeight / 2;
}

/**
 * Workspace pages are not modules, as VitePress's own are: bundling thousands of them takes minutes.
 * The router gets each one from its HTML file instead.
 */
export function routeWorkspacePages({ router, siteData }: EnhanceAppContext): void {
  const path = (siteData.value.themeConfig as ThemeSettings).qlpress?.path;
  if (path === undefined) return;
  const { base } = siteData.value;
  const root = base + path.slice(1);
  let visits = 0;

  const show = (page: ShownPage, pathname: string) => {
    const data = { ...page.data, qlpress: { ...page, visit: visits } };
    Object.assign(router.route, { path: pathname, component: markRaw(Body), data: markRaw(data) });
  };

  const refresh = async () => {
    const visit = visits;
    if (!location.pathname.startsWith(root)) return;
    const page = await fetchPage(location.pathname);
    if (page && visit === visits) show(page, location.pathname);
  };

  const next = router.onBeforePageLoad;
  router.onBeforePageLoad = async (href) => {
    if ((await next?.(href)) === false) return false;
    const { pathname, hash } = new URL(href, "http://localhost");
    if (!inBrowser) {
      const page = pageInFlight(pathname);
      if (page) show(page, base + pathname.slice(1));
      return !page;
    }

    const visit = ++visits;
    if (!pathname.startsWith(root)) return true;
    const prerendered = visit === 1 ? pageIn(document) : undefined;
    const page = prerendered ?? (await fetchPage(pathname));
    if (visit !== visits) return false;
    if (!page) return true;

    show(page, pathname);
    if (page.live) followEdits(root + EVENTS_ADDRESS, refresh);
    if (!prerendered)
      void nextTick(() => {
        restoreScroll(hash);
      });
    return false;
  };
}

function restoreScroll(hash: string): void {
  const saved = (history.state as { scrollPosition?: number } | null)?.scrollPosition;
  const target = saved ? null : document.getElementById(decode(hash.slice(1)));
  if (!target) {
    scrollTo(0, saved ?? 0);
    return;
  }
  const padding = parseFloat(getComputedStyle(target).paddingTop);
  scrollBy(0, target.getBoundingClientRect().top + padding - getScrollOffset());
}
