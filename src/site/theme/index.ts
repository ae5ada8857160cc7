import { useData, type Theme } from "vitepress";
import DefaultTheme from "vitepress/theme";
import { defineComponent, h } from "vue";
import { SIDEBAR_CLASS } from "../protocol.js";
import { routeWorkspacePages, shownPage } from "./routing.js";
import { SearchBox } from "./search/search-box.js";
import "./styles/index.css";

const Sidebar = defineComponent(() => {
  const { page } = useData();
  return () => {
    const shown = shownPage(page.value);
    return shown ? h("div", { class: SIDEBAR_CLASS, innerHTML: shown.sidebar }) : null;
  };
});

/** The default layout with search and the workspace's sidebar. Other slots are passed through. */
const Layout = defineComponent(
  (_, { slots }) =>
    () =>
      h(DefaultTheme.Layout, null, {
        ...slots,
        "nav-bar-content-before": () => [h(SearchBox), slots["nav-bar-content-before"]?.()],
        "sidebar-nav-after": () => [h(Sidebar), slots["sidebar-nav-after"]?.()],
      }),
);

const theme: Theme = { extends: DefaultTheme, Layout, enhanceApp: routeWorkspacePages };

export default theme;
