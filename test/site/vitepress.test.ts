import fs from "node:fs";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { build, createServer } from "vitepress";
import { startServer } from "../../src/site/serve/server.js";
import { withQlpress } from "../../src/site/vitepress.js";
import { PROJECT, Scratch } from "../support/scratch.js";
import { describeInBrowser, expectTitle, search } from "./chromium.js";
import { help, SAMPLE, SHARED_CACHE } from "./support.js";

const project = new Scratch({
  ...SAMPLE,
  "manual/.vitepress/config.mjs": "export default globalThis.qlpressTestConfig;",
  "manual/.vitepress/theme/index.js": 'export { default } from "qlpress/theme";',
  "manual/index.md": "# Handbook\n\nA numbat wrote this.\n",
});
fs.mkdirSync(project.path("node_modules"));
fs.symlinkSync(PROJECT, project.path("node_modules/qlpress"), "junction");
for (const name of ["vue", "vitepress"]) {
  fs.symlinkSync(`${PROJECT}/node_modules/${name}`, project.path(`node_modules/${name}`), "junction");
}
afterAll(() => project.remove());

async function configure(path: string) {
  vi.stubEnv("QLPRESS_CACHE_DIR", SHARED_CACHE.QLPRESS_CACHE_DIR);
  // A build sets this for the whole process.
  vi.stubEnv("NODE_ENV", "development");
  onTestFinished(() => void vi.unstubAllEnvs());
  const own = {
    base: "/site/",
    head: [["link", { rel: "icon", href: "data:," }]] as [string, Record<string, string>][],
    themeConfig: { nav: [{ text: "Manual", link: "/" }] },
    vite: { logLevel: "silent" as const, server: { fs: { strict: false } } },
  };
  const config = await withQlpress(own, { workspace: project.root, path, label: "Packs" });
  Object.assign(globalThis, { qlpressTestConfig: config });
  return config;
}

test("a page that both the site and the workspace have is refused", async () => {
  const { buildEnd, transformHtml } = await configure("/");
  project.write({ "server/app.js": "export const render = () => {};" });
  const siteConfig = { tempDir: project.path("server"), pages: ["index.md"], rewrites: { map: {} } };
  await transformHtml!("", "", { siteConfig, page: "404.md" } as never);
  await expect(buildEnd!(siteConfig as never)).rejects.toThrow("Both this site and the workspace have /index.html");
});

describeInBrowser("a workspace within a VitePress site", (visit) => {
  test("is built beside the site's own pages, with one navigation and one search", async () => {
    await configure("/packs/");
    await build(project.path("manual"));
    const server = await startServer({ folder: project.path("manual/.vitepress/dist"), base: "/site/", port: 0 });
    onTestFinished(() => server.close());

    const page = await visit(server.url);
    await page.getByRole("button", { name: "Packs" }).hover();
    await page.getByRole("link", { name: "Queries" }).click();
    await expectTitle(page, "Query help");
    expect(await search(page, "numbat")).toEqual(["Handbook"]);
    await page.keyboard.press("Enter");
    await expectTitle(page, "Handbook");
    await page.goBack();
    await expectTitle(page, "Query help");
    expect(page.url()).toBe(`${server.url}packs/queries/`);
  }, 180_000);

  test("follows edits in vitepress dev", async () => {
    await configure("/packs/");
    const server = await (await createServer(project.path("manual"), { host: "127.0.0.1", port: 0 })).listen();
    onTestFinished(() => server.close());

    const page = await visit(`${server.resolvedUrls!.local[0]}packs/queries/java/dead.html`);
    await expectTitle(page, "Dead code");
    project.write({ "java/ql/src/Dead.qhelp": help("<p>Written just now.</p>") });
    await page.getByText("Written just now.").waitFor();
  }, 180_000);
});
