import type { DefaultTheme, Plugin, SiteConfig, TransformContext, UserConfig } from "vitepress";
import { Refusal, UsageError } from "../findings/errors.js";
import { compareText } from "../text/ordering.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { fileOf, SITEMAP } from "./address.js";
import { assembleSite } from "./assemble.js";
import { siteLocation, sitePath } from "./base.js";
import { openCacheFolder } from "./cache-folder.js";
import { PageCache } from "./incremental/page-cache.js";
import { Draft } from "./output/draft.js";
import { PAGE_REQUEST_HEADER } from "./protocol.js";
import { publish } from "./publish.js";
import { PageRenderer } from "./render.js";
import type { IndexedPage } from "./search/entry.js";
import { liveMiddleware } from "./serve/live-middleware.js";
import { LiveSite } from "./serve/live-site.js";
import { CONTENT_MARK, indexOwnPage } from "./shell/own-pages.js";
import { bareDocument, importServerApp, Shell, type ServerApp } from "./shell/shell.js";
import { templateOf } from "./shell/template.js";
import { mountedThemeConfig } from "./shell/theme-config.js";

export interface QlpressOptions {
  /** A folder in the workspace to publish. The default is the current folder. */
  workspace?: string;
  /** Where its pages are, below the site's base. The default is `/codeql/`. */
  path?: string;
  /** The text of the menu that leads to them in the top bar. The default is the workspace's title. */
  label?: string;
}

/**
 * Adds a workspace's guides, queries, library, packs and changelogs to a VitePress site, and one search over both.
 * The site's theme must be `qlpress/theme`, or extend it.
 */
export async function withQlpress(
  config: UserConfig<DefaultTheme.Config>,
  options: QlpressOptions = {},
): Promise<UserConfig<DefaultTheme.Config>> {
  const workspace = await openWorkspace(options.workspace ?? ".");
  const mount = sitePath(options.path ?? "/codeql/");
  const given = config.sitemap?.hostname ?? workspace.config.site?.url;
  const siteUrl = given === undefined ? undefined : siteLocation({ url: given, base: config.base }).url;
  const site = await assembleSite(workspace, { url: siteUrl && siteUrl + mount.slice(1) });
  const otherPages: IndexedPage[] = [];
  let model: (TransformContext & { html: string }) | undefined;
  let app: ServerApp | undefined;

  return {
    ...config,
    // Inline, the workspace's title could close the script element that holds the settings.
    metaChunk: true,
    contentProps: { style: { position: "relative" }, ...config.contentProps, [CONTENT_MARK]: "" },
    themeConfig: mountedThemeConfig(config.themeConfig ?? {}, site, mount, options.label ?? site.title),
    vite: { ...config.vite, plugins: [...(config.vite?.plugins ?? []), vitePlugin(workspace, mount)] },
    sitemap: config.sitemap && {
      ...config.sitemap,
      async transformItems(items) {
        const all = [...items, ...[...site.pages.keys()].map((address) => ({ url: mount.slice(1) + address }))];
        return (await config.sitemap?.transformItems?.(all)) ?? all;
      },
    },

    async transformHtml(html, file, context) {
      const { siteConfig, pageData, page } = context;
      // VitePress removes its server bundle before `buildEnd`.
      app ??= await importServerApp(siteConfig.tempDir);
      if (page !== "404.md" && pageData.frontmatter["search"] !== false) otherPages.push(indexOwnPage(context));
      if (!model || compareText(modelRank(context, mount), modelRank(model, mount)) < 0) model = { ...context, html };
      return (await config.transformHtml?.(html, file, context)) ?? html;
    },

    async buildEnd(siteConfig) {
      if (app && model) {
        const { transformHead, transformHtml } = config;
        const template = {
          ...templateOf(model),
          hooks: { transformHead, transformHtml, siteConfig, assets: model.assets },
        };
        const renderer = new PageRenderer(site, workspace, { base: siteConfig.site.base, path: mount });
        otherPages.sort((left, right) => compareText(left.entry.url, right.entry.url));
        await publishInto(siteConfig, renderer, new Shell(app, template, siteConfig.outDir, ""), otherPages);
      }
      await config.buildEnd?.(siteConfig);
    },
  };
}

/** The page that ranks first gives the template: a real page, in the locale that the workspace is mounted in. */
function modelRank({ page, siteData }: TransformContext, mount: string): string {
  const locale = Object.keys(siteData.locales).find((name) => mount.startsWith(`/${name}/`)) ?? "root";
  return `${Number((siteData.localeIndex ?? "root") !== locale)}${Number(page === "404.md")}${page}`;
}

async function publishInto(
  siteConfig: SiteConfig,
  renderer: PageRenderer,
  shell: Shell,
  otherPages: IndexedPage[],
): Promise<void> {
  const { outDir, logger, pages, rewrites, sitemap } = siteConfig;
  const { site, workspace, placement } = renderer;
  const taken = new Set(pages.map((page) => (rewrites.map[page] ?? page).replace(/\.md$/, ".html")));
  const folder = placement.path.slice(1);
  const clash = [...site.pages.keys()].map((address) => folder + fileOf(address)).find((file) => taken.has(file));
  if (clash) throw new UsageError(`Both this site and the workspace have /${clash}. Give withQlpress another path.`);

  const draft = new Draft(outDir);
  for (const file of sitemap ? [...taken, folder + SITEMAP] : taken) draft.reserve(file);
  const cacheFolder = openCacheFolder(process.env);
  const cache = new PageCache(cacheFolder.path, workspace.root);
  try {
    const { notices } = await publish(renderer, { draft, cache, shell, otherPages });
    for (const notice of notices) logger.warn(notice);
  } catch (error) {
    const findings = error instanceof Refusal ? error.findings : [];
    for (const { file, line, column, message } of findings) logger.error(`${file}:${line}:${column}: ${message}`);
    throw error;
  } finally {
    cache.save();
    cacheFolder.close();
  }
}

function vitePlugin(workspace: Workspace, mount: string): Plugin {
  return {
    name: "qlpress",
    // The theme imports styles and VitePress's components, so it must go through Vite as the site's own code does.
    config: () => ({ ssr: { noExternal: ["qlpress"] }, optimizeDeps: { exclude: ["qlpress"] } }),
    async configureServer({ config, middlewares, httpServer }) {
      const cacheFolder = openCacheFolder(process.env);
      const cache = new PageCache(cacheFolder.path, workspace.root);
      const live = new LiveSite(workspace, { base: config.base, path: mount }, cache, (text) =>
        config.logger.warn(text),
      );
      httpServer?.once("close", () => {
        live.close();
        cacheFolder.close();
      });
      await live.current();
      middlewares.use(
        liveMiddleware(live, (page, { headers }) => (headers[PAGE_REQUEST_HEADER] ? bareDocument(page) : undefined)),
      );
    },
  };
}
