import type { DefaultTheme, Plugin, SiteConfig, UserConfig } from "vitepress";
import { Refusal, UsageError } from "../findings/errors.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { fileOf } from "./address.js";
import { assembleSite } from "./assemble.js";
import { sitePath } from "./base.js";
import { openCacheFolder } from "./cache-folder.js";
import { BodyCache } from "./html/body-cache.js";
import type { Site } from "./model.js";
import { Draft } from "./output/draft.js";
import { PAGE_REQUEST_HEADER } from "./protocol.js";
import { publish } from "./publish.js";
import { PageRenderer } from "./render.js";
import type { SearchIndex } from "./search-index.js";
import { liveMiddleware } from "./serve/live-middleware.js";
import { LiveSite } from "./serve/live-site.js";
import { bareDocument, importServerApp, Shell, type ServerApp } from "./shell/shell.js";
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
 * Adds a workspace's guides, query help and changelogs to a VitePress site, and one search over both.
 * The site's theme must be `qlpress/theme`, or extend it.
 */
export async function withQlpress(
  config: UserConfig<DefaultTheme.Config>,
  options: QlpressOptions = {},
): Promise<UserConfig<DefaultTheme.Config>> {
  const workspace = await openWorkspace(options.workspace ?? ".");
  const site = await assembleSite(workspace);
  const mount = sitePath(options.path ?? "/codeql/");
  const ownPages: Parameters<SearchIndex["addDocument"]>[] = [];
  let app: ServerApp | undefined;

  return {
    ...config,
    // Inline, the workspace's title could close the script element that holds the settings.
    metaChunk: true,
    contentProps: { style: { position: "relative" }, ...config.contentProps, "data-pagefind-body": "" },
    themeConfig: mountedThemeConfig(config.themeConfig ?? {}, site, mount, options.label ?? site.title),
    vite: { ...config.vite, plugins: [...(config.vite?.plugins ?? []), vitePlugin(workspace, mount)] },

    async transformHtml(html, file, context) {
      const { siteConfig, siteData, pageData, page } = context;
      // VitePress removes its server bundle before `buildEnd`.
      app ??= await importServerApp(siteConfig.tempDir);
      if (page !== "404.md" && pageData.frontmatter["search"] !== false) {
        const url = `/${page.replace(/(^|\/)index\.md$/, "$1").replace(/\.md$/, siteConfig.cleanUrls ? "" : ".html")}`;
        ownPages.push([url, html, pageData.title || siteData.title, siteData.title]);
      }
      return (await config.transformHtml?.(html, file, context)) ?? html;
    },

    async buildEnd(siteConfig) {
      if (app) await publishInto(siteConfig, { workspace, site, mount, app, ownPages });
      await config.buildEnd?.(siteConfig);
    },
  };
}

interface Build {
  readonly workspace: Workspace;
  readonly site: Site;
  readonly mount: string;
  readonly app: ServerApp;
  readonly ownPages: readonly Parameters<SearchIndex["addDocument"]>[];
}

async function publishInto(siteConfig: SiteConfig, { workspace, site, mount, app, ownPages }: Build): Promise<void> {
  const { outDir, logger, pages, rewrites } = siteConfig;
  const taken = new Set(pages.map((page) => `/${rewrites.map[page] ?? page}`.replace(/\.md$/, ".html")));
  const clash = [...site.pages.keys()].map((address) => mount + fileOf(address)).find((file) => taken.has(file));
  if (clash) throw new UsageError(`Both this site and the workspace have ${clash}. Give withQlpress another path.`);

  const cacheFolder = openCacheFolder(process.env);
  const cache = new BodyCache(cacheFolder.path, workspace.root);
  try {
    const { notices } = await publish(
      new PageRenderer(site, workspace, { base: siteConfig.site.base, path: mount }, cache),
      {
        draft: new Draft(outDir),
        shell: new Shell(app, outDir, siteConfig.site.title),
        indexMore: (index) => ownPages.forEach((page) => index.addDocument(...page)),
      },
    );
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
      const cache = new BodyCache(cacheFolder.path, workspace.root);
      cacheFolder.close();
      const live = new LiveSite(workspace, { base: config.base, path: mount }, cache, (text) =>
        config.logger.warn(text),
      );
      httpServer?.once("close", () => live.close());
      await live.current();
      middlewares.use(
        liveMiddleware(live, (page, { headers }) => (headers[PAGE_REQUEST_HEADER] ? bareDocument(page) : undefined)),
      );
    },
  };
}
