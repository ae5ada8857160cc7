import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { JAVA_PACKS, manifest } from "../support/packs.js";
import { Scratch } from "../support/scratch.js";
import { barriers, describeInBrowser } from "./chromium.js";
import { SHARED_CACHE, startSite } from "./support.js";

const section = (version: string, date: string, heading?: string) =>
  `## ${version} (${date})\n\n${heading ? `### ${heading}\n\n* Item ${version}.` : "No user-facing changes."}\n\n`;

const FILES = {
  ...JAVA_PACKS,
  "java/ql/lib/CHANGELOG.md":
    section("2.10.0", "2025-05-01", "Bug Fixes") +
    section("2.9.0", "2025-04-01") +
    section("2.0.0", "2025-03-01", "Breaking Changes") +
    section("1.0.0", "2025-01-01", "New Features"),
  "go/ql/lib/qlpack.yml": manifest("acme/go-all", { library: true }),
  "go/ql/lib/CHANGELOG.md": Array.from({ length: 50 }, (_, index) =>
    section(`0.${50 - index}.0`, "2024-01-01", "Bug Fixes"),
  ).join(""),
};

const shown = (page: Page) => page.locator(".ql-timeline article:visible header a").allTextContents();
const range = (page: Page) => page.locator(".ql-range :is(h3, li)").allTextContents();

describeInBrowser("the filters of all releases", (visit) => {
  const workspace = Object.assign(new Scratch(FILES), { env: SHARED_CACHE });
  let site: Awaited<ReturnType<typeof startSite>>;
  beforeAll(async () => {
    await workspace.run("site", "build", "--base", "/docs/");
    site = await startSite(workspace, "preview");
  });
  afterAll(async () => {
    await site.stop();
    workspace.remove();
  });

  test("narrow by language and category, and are kept in the address", async () => {
    const page = await visit(`${site.url}changelogs/`);
    await page.getByLabel("Language").selectOption("java");
    expect(await shown(page)).toEqual(["acme/java-all 2.10.0", "acme/java-all 2.0.0", "acme/java-all 1.0.0"]);
    await page.getByLabel("Category").selectOption("breaking");
    expect(await shown(await visit(page.url()))).toEqual(["acme/java-all 2.0.0"]);
  });

  test("show a range with breaking changes first, on a phone in the dark", async () => {
    const page = await visit(`${site.url}changelogs/?pack=acme/java-all&from=1.0.0&to=2.10.0`, {
      width: 360,
      colorScheme: "dark",
    });
    await expect.poll(() => range(page)).toEqual(["Breaking Changes", "Item 2.0.0.", "Bug Fixes", "Item 2.10.0."]);
    expect(await page.locator(".ql-release-filters output").textContent()).toBe("3 releases from 1.0.0 to 2.10.0.");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);
    expect(await barriers(page)).toEqual([]);
  });

  test("work by keyboard, and ignore values that do not exist", async () => {
    const page = await visit(`${site.url}changelogs/?pack=gone&category=none&from=9`);
    await expect.poll(async () => (await shown(page)).length).toBe(39);
    await page.getByRole("button", { name: "Show older releases" }).press("Enter");
    expect([(await shown(page)).length, await page.locator(":focus").textContent()]).toEqual([
      53,
      "acme/go-all 0.14.0",
    ]);
    await page.locator("select[name=pack]").press("End");
    await expect.poll(async () => (await shown(page)).length).toBe(3);
    await page.getByRole("button", { name: "Clear" }).press("Enter");
    await expect.poll(() => page.url()).toBe(`${site.url}changelogs/`);
  });
});
