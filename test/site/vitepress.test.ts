import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { createServer } from "vitepress";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { startServer } from "../../src/site/serve/server.js";
import { withQlpress } from "../../src/site/vitepress.js";
import { PROJECT, Scratch } from "../support/scratch.js";
import { describeInBrowser, expectTitle, search } from "./chromium.js";
import { help, SAMPLE, SHARED_CACHE } from "./support.js";

const project = new Scratch({
  ...SAMPLE,
  "package.json": '{ "type": "module" }',
  "manual/.vitepress/config.js": `
    import { withQlpress } from "qlpress/vitepress";
    const own = { base: "/site/", cleanUrls: true, themeConfig: { nav: [{ text: "Manual", link: "/" }] } };
    export default withQlpress(own, { workspace: import.meta.dirname + "/../..", path: "/packs/", label: "Packs" });`,
  "manual/.vitepress/theme/index.js": 'export { default } from "qlpress/theme";',
  "manual/index.md": "# Handbook\n\nA numbat wrote this.\n",
});

beforeAll(() => {
  vi.stubEnv("QLPRESS_CACHE_DIR", SHARED_CACHE.QLPRESS_CACHE_DIR);
  fs.mkdirSync(project.path("node_modules"));
  const packages = { qlpress: ".", vue: "node_modules/vue", vitepress: "node_modules/vitepress" };
  for (const [name, folder] of Object.entries(packages)) {
    fs.symlinkSync(path.join(PROJECT, folder), project.path(`node_modules/${name}`), "junction");
  }
});
afterAll(() => {
  vi.unstubAllEnvs();
  project.remove();
});

/** Calls the hooks as a build does, for a site with one page and a theme that shows nothing. */
async function finishBuild(mount: string) {
  const { buildEnd, transformHtml } = await withQlpress({}, { workspace: project.root, path: mount });
  project.write({ "server/app.js": 'export const render = async () => ({ content: "" });', "out/404.html": "" });
  const folders = { tempDir: project.path("server"), outDir: project.path("out") };
  const siteConfig = { ...folders, pages: ["index.md"], rewrites: { map: {} }, site: { base: "/" } };
  await transformHtml!("", "", { siteConfig, page: "404.md", head: [], siteData: { head: [], locales: {} } } as never);
  await buildEnd!(siteConfig as never);
}

test("a page that both the site and the workspace have is refused", async () => {
  await expect(finishBuild("/")).rejects.toThrow("Both this site and the workspace have /index.html");
});

test("a theme that would leave the pages blank fails the build", async () => {
  await expect(finishBuild("/packs/")).rejects.toThrow('export or extend "qlpress/theme"');
});

describeInBrowser("a workspace within a VitePress site", (visit) => {
  test("is built beside the site's own pages, with one navigation and one search", async () => {
    const command = [project.path("node_modules/vitepress/bin/vitepress.js"), "build", "manual"];
    await promisify(execFile)(process.execPath, command, { cwd: project.root });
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
    expect(page.url()).toBe(`${server.url}packs/queries/?search=numbat`);
  }, 180_000);

  test("follows edits in vitepress dev", async () => {
    const server = await (await createServer(project.path("manual"), { host: "127.0.0.1", port: 0 })).listen();
    onTestFinished(() => server.close());

    const page = await visit(`${server.resolvedUrls!.local[0]}packs/queries/java/dead.html`);
    await expectTitle(page, "Dead code");
    project.write({ "java/ql/src/Dead.qhelp": help("<p>Written just now.</p>") });
    await page.getByText("Written just now.").waitFor();
  }, 180_000);
});
