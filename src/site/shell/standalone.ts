import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";
import type { UserConfig } from "vitepress";
import { UsageError } from "../../findings/errors.js";
import { packageRoot } from "../../findings/installation.js";
import { digest } from "../../workspace/cache.js";
import { markUsed } from "../cache-folder.js";
import { nowOrAtExit } from "../clean-up.js";
import type { Site } from "../model.js";
import { filesIn } from "../output/record.js";
import { importServerApp, Shell } from "./shell.js";
import { templateOf, type BuiltPage } from "./template.js";
import { inertSetting, standaloneThemeConfig, type ThemeConfig } from "./theme-config.js";

const LOGO = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="8" fill="#0b7187"/>' +
    '<path d="M15 8a7 7 0 1 0 0 14 7 7 0 0 0 0-14zm5 12 5 5M12 13.5h6M12 17h4" fill="none" stroke="#fff" ' +
    'stroke-width="2.2" stroke-linecap="round"/></svg>',
)}`;

/** The app's one page gives the template of all others. VitePress removes its server bundle, so that is copied first. */
const CONFIG = `
import { cpSync, writeFileSync } from "node:fs";
import settings from "./settings.json";
function transformHtml(html, _file, { page, head, content, siteData, siteConfig }) {
  if (page === "404.md") return;
  cpSync(siteConfig.tempDir, "server", { recursive: true });
  writeFileSync("page.json", JSON.stringify({ html, page, head, content, siteData }));
}
export default { ...settings, transformHtml };
`;

/**
 * The app for a workspace that has no VitePress project. It holds none of its pages, so one build is reused until the title,
 * the base or qlpress changes.
 */
export async function standaloneShell(site: Site, base: string, keepIn: string): Promise<Shell> {
  const theme = path.join(packageRoot(), "dist/theme");
  const config = standaloneConfig(site, base);
  const themeFiles = fs.readdirSync(theme).map((name) => fs.readFileSync(path.join(theme, name)));
  const key = digest(
    CONFIG,
    JSON.stringify(config),
    fs.readFileSync(resolveDependency("vitepress/package.json")),
    ...themeFiles,
  );
  const folder = path.join(keepIn, `shell-${key}`);
  if (!isComplete(folder)) await buildInto(folder, config, path.join(theme, "index.js"));
  markUsed(folder);
  const template = templateOf(JSON.parse(fs.readFileSync(path.join(folder, "page.json"), "utf8")) as BuiltPage);
  return new Shell(await importServerApp(path.join(folder, "server")), template, path.join(folder, "client"), key);
}

function standaloneConfig(site: Site, base: string): UserConfig<ThemeConfig> {
  const fromVue = createRequire(resolveDependency("vue/package.json"));
  return {
    title: inertSetting(site.title),
    base,
    outDir: "client",
    // Inline, the title could close its script element.
    metaChunk: true,
    router: { prefetchLinks: false },
    head: [["link", { rel: "icon", href: LOGO }]],
    themeConfig: { ...standaloneThemeConfig(site), logo: { src: LOGO, alt: "" } },
    vite: {
      configFile: false,
      css: { postcss: {} },
      define: { "process.env.NODE_ENV": '"production"' },
      // The server bundle is kept in a folder with no node_modules above it.
      ssr: { noExternal: true },
      resolve: {
        alias: {
          "vue/server-renderer": fromVue.resolve("@vue/server-renderer/dist/server-renderer.esm-bundler.js"),
          vue: fromVue.resolve("./dist/vue.runtime.esm-bundler.js"),
        },
      },
    },
  };
}

/** A process of its own keeps VitePress's spinners, globals and links out of this one, and uses another core. */
async function buildInto(folder: string, config: UserConfig<ThemeConfig>, theme: string): Promise<void> {
  const stage = fs.mkdtempSync(`${folder}-`);
  const files = {
    "package.json": '{ "type": "module" }',
    ".vitepress/settings.json": JSON.stringify(config),
    ".vitepress/config.js": CONFIG,
    "template.md": "",
    ".vitepress/theme/index.js": `export { default } from ${JSON.stringify(theme)};`,
  };
  const stopper = new AbortController();
  const removeStage = nowOrAtExit(() => {
    stopper.abort();
    fs.rmSync(stage, { recursive: true, force: true, maxRetries: 3 });
  });
  try {
    fs.mkdirSync(path.join(stage, ".vitepress/theme"), { recursive: true });
    for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(stage, name), text);
    const vitepress = path.join(path.dirname(resolveDependency("vitepress/package.json")), "bin/vitepress.js");
    const options = { cwd: stage, signal: stopper.signal };
    await promisify(execFile)(process.execPath, [vitepress, "build"], options).catch((error: unknown) => {
      const { stderr = "" } = error as { stderr?: string };
      const cause = stderr.replace(/\n\s+at .*/g, "").trim();
      throw new UsageError(`VitePress could not build the theme. Install qlpress again.\n${cause}`);
    });
    const client = path.join(stage, "client");
    for (const file of filesIn(client)) if (/(^|\/)template\./.test(file)) fs.rmSync(path.join(client, file));
    // Another build may have finished the same app meanwhile.
    if (isComplete(folder)) return;
    fs.rmSync(folder, { recursive: true, force: true });
    fs.renameSync(stage, folder);
  } finally {
    removeStage();
  }
}

function isComplete(folder: string): boolean {
  return ["server/app.js", "page.json", "client/404.html"].every((file) => fs.existsSync(path.join(folder, file)));
}

function resolveDependency(file: string): string {
  return createRequire(import.meta.url).resolve(file);
}
