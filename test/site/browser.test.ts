import type { Page } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { scratch, Scratch } from "../support/scratch.js";
import { barriers, describeInBrowser, expectTitle, follow, search } from "./chromium.js";
import { SAMPLE, SHARED_CACHE, startSite } from "./support.js";

const PHONE = { width: 360 };
const KINDS_OF_PAGE = [
  "guides/java/calls.html",
  "guides/tables.html",
  "queries/java/",
  "queries/java/cwe.html",
  "queries/java/path.html",
  "changelogs/",
  "changelogs/acme/java-queries.html",
];

const rows = (page: Page) => page.locator(".ql-queries tbody tr:visible td:first-child > a").allTextContents();
const scrolled = (page: Page) => page.evaluate(() => Math.round(scrollY));

describeInBrowser("the site under a base path", (visit) => {
  const workspace = Object.assign(new Scratch(SAMPLE), { env: SHARED_CACHE });
  let site: Awaited<ReturnType<typeof startSite>>;
  beforeAll(async () => {
    await workspace.run("site", "build", "--base", "/docs/");
    site = await startSite(workspace, "preview");
  });
  afterAll(async () => {
    expect(await site.stop()).toBe(0);
    workspace.remove();
  });

  test("a reader goes from the home page to a guide, a query and its changelog, with no reload", async () => {
    const page = await visit(site.url);
    await page.evaluate("window.sameDocument = true");
    await page.locator(".ql-panels").getByRole("link", { name: "Guides 2" }).click();
    await expectTitle(page, "Java guides");
    await page.getByRole("link", { name: "Next page" }).click();
    await expectTitle(page, "Finding calls");
    await expect.poll(() => page.locator(".outline-link:visible").allTextContents()).toEqual(["Arguments"]);
    await page.getByRole("link", { name: "java/path" }).click();
    await expectTitle(page, "Unsafe path");
    await expect
      .poll(() => page.getByAltText("Flow").evaluate((image: HTMLImageElement) => image.naturalWidth))
      .toBe(1);
    await page.getByRole("link", { name: "acme/java-queries" }).last().click();
    await expectTitle(page, "acme/java-queries");
    expect(page.url()).toBe(`${site.url}changelogs/acme/java-queries.html#v1.0.0`);
    expect(await page.evaluate("window.sameDocument")).toBe(true);
  });

  test("a link scrolls to its anchor, and Back returns to where the reader was", async () => {
    const page = await visit(`${site.url}guides/tables.html`);
    await page.getByRole("link", { name: "arguments" }).click();
    await expect.poll(async () => (await page.locator("#arguments").boundingBox())?.y).toBeLessThan(200);
    const position = await scrolled(page);
    await page.locator(".ql-sidebar").getByRole("link", { name: "All guides" }).click();
    await expectTitle(page, "Start");
    expect(await scrolled(page)).toBe(0);
    await page.goBack();
    await expect.poll(() => scrolled(page)).toBe(position);
  });

  test("an address with an anchor opens clear of the top bar", async () => {
    const page = await visit(`${site.url}guides/java/calls.html#arguments`);
    const [heading, bar] = [
      await page.locator("#arguments").boundingBox(),
      await page.locator(".VPNavBar").boundingBox(),
    ];
    expect(heading!.y).toBeGreaterThan(bar!.height);
    expect(heading!.y).toBeLessThan(300);
  });

  test("search finds a query by its id, and is worked by keyboard", async () => {
    const page = await visit(site.url);
    expect((await search(page, "java/exec"))[0]).toBe("Command line");
    expect(await barriers(page)).toEqual([]);
    for (const key of ["ArrowDown", "ArrowUp", "Enter"]) await page.keyboard.press(key);
    await expectTitle(page, "Command line");
    expect(await page.locator("dialog").isVisible()).toBe(false);
  });

  test("search finds the queries of a CWE and not of a longer one, and filters by language", async () => {
    const page = await visit(site.url);
    expect((await search(page, "CWE-022")).sort()).toEqual(["Unsafe path", "Unsafe path in C#"]);
    await page.getByLabel("Language", { exact: true }).selectOption("C#");
    await expect.poll(() => page.locator("[role=option] strong").allTextContents()).toEqual(["Unsafe path in C#"]);
  });

  test("search leads to the section that holds a word", async () => {
    const page = await visit(site.url);
    expect(await search(page, "quokka")).toEqual(["Finding calls › Arguments"]);
    await page.locator("[role=option]").click();
    await page.waitForURL(`${site.url}guides/java/calls.html#arguments`);
  });

  test("the table filters and sorts, and its address keeps the choice", async () => {
    const page = await visit(`${site.url}queries/java/?tag=security`);
    expect(await rows(page)).toEqual(["Command line", "Unsafe path"]);
    await page.getByLabel("Filter", { exact: true }).fill("cwe 22");
    expect(await rows(page)).toEqual(["Unsafe path"]);
    await page.locator("select[name=severity]").selectOption("warning");
    expect(await page.getByText("No query matches").isVisible()).toBe(true);
    await page.getByRole("button", { name: "Clear filters" }).click();
    await page.getByText("3 of 3 shown").waitFor();

    const bySecurity = page.getByRole("button", { name: "Security" });
    await bySecurity.click();
    expect(await rows(page)).toEqual(["Command line", "Unsafe path", "Dead code"]);
    await bySecurity.click();
    await page.reload();
    await expect.poll(() => rows(page)).toEqual(["Unsafe path", "Command line", "Dead code"]);

    await page.locator(".ql-sidebar").getByRole("link", { name: "Java/Kotlin" }).click();
    await expect.poll(() => rows(page)).toEqual(["Command line", "Dead code", "Unsafe path"]);
  });

  test.each([
    ["wide and light", {}],
    ["narrow and dark", { ...PHONE, colorScheme: "dark" as const }],
  ])(
    "%s, every kind of page fits the window and has no serious barrier",
    async (_, options) => {
      const page = await visit(site.url, options);
      for (const address of ["", ...KINDS_OF_PAGE]) {
        if (address !== "") await follow(page, site.url + address);
        const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
        expect({ address, overflow, barriers: await barriers(page) }).toEqual({ address, overflow: 0, barriers: [] });
      }
    },
    180_000,
  );

  test("on a phone the menu opens the navigation", async () => {
    const page = await visit(`${site.url}guides/`, PHONE);
    await page.getByRole("button", { name: "Menu" }).click();
    await page.locator(".ql-sidebar").getByRole("link", { name: "Wide tables" }).click();
    await expectTitle(page, "Wide tables");
  });

  test("site dev shows a saved edit in the open page, and keeps the place", async () => {
    const edited = scratch(SAMPLE);
    const dev = await startSite(edited, "dev", "--base", "/docs/");
    onTestFinished(async () => void (await dev.stop()));
    const page = await visit(`${dev.url}guides/java/calls.html`);
    await page.evaluate(() => scrollTo(0, 500));
    edited.write({ "docs/java/calls.rst": edited.read("docs/java/calls.rst").replace("quokka", "wombat") });
    await page.getByText("A wombat has none.").waitFor();
    expect(await scrolled(page)).toBe(500);
    expect(await search(page, "wombat")).toEqual(["Finding calls › Arguments"]);
  });
});
