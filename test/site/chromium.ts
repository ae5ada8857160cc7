import fs from "node:fs";
import path from "node:path";
import axe from "axe-core";
import { chromium, type Browser, type Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];
const executablePath =
  process.env["QLPRESS_CHROMIUM"] ||
  (process.env["PATH"] ?? "")
    .split(path.delimiter)
    .flatMap((folder) => NAMES.map((name) => path.join(folder, name)))
    .find((file) => fs.existsSync(file));

type Visit = (url: string, options?: { width?: number; colorScheme?: "light" | "dark" }) => Promise<Page>;

/** Tests that drive Chromium. Each fails if a page that it visits logs an error or a warning. */
export function describeInBrowser(name: string, tests: (visit: Visit) => void) {
  if (!executablePath) {
    const message = `Chromium was not found, so "${name}" was skipped. Put it on the PATH, or set QLPRESS_CHROMIUM.`;
    test(name, ({ skip }) => {
      if (process.env["CI"]) throw new Error(message);
      console.warn(message);
      skip();
    });
    return;
  }
  describe(name, () => {
    let browser: Browser;
    // One tab serves all the tests, since starting one costs more than most tests do.
    let page: Page;
    const logged: string[] = [];
    beforeAll(async () => {
      browser = await chromium.launch({ executablePath, args: ["--disable-gpu"] });
      page = await browser.newPage({ reducedMotion: "reduce" });
      page.on("pageerror", (error) => logged.push(error.message));
      page.on("console", (message) => {
        const isFault = /error|warning/.test(message.type()) && !message.location().url.endsWith("/favicon.ico");
        if (isFault) logged.push(`${message.text()} ${message.location().url}`);
      });
    });
    afterAll(() => browser.close());
    tests(async (url, { width = 1400, colorScheme = "light" } = {}) => {
      onTestFinished(async () => {
        await page.goto("about:blank");
        expect(logged.splice(0)).toEqual([]);
      });
      await page.setViewportSize({ width, height: 800 });
      await page.emulateMedia({ colorScheme });
      await page.goto(url);
      await page.waitForFunction("document.querySelector('#app').__vue_app__");
      return page;
    });
  });
}

/** The serious and critical violations that axe-core finds. */
export async function barriers(page: Page) {
  if (!(await page.evaluate("Boolean(window.axe)"))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate<axe.AxeResults>("axe.run({ resultTypes: ['violations'] })");
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

export async function search(page: Page, term: string) {
  await page.keyboard.press("/");
  await page.getByRole("combobox", { name: "Search" }).fill(term);
  await page.locator("dialog output", { hasText: /result|Nothing/ }).waitFor();
  return page.locator("[role=option] strong").allTextContents();
}

export async function expectTitle(page: Page, title: string) {
  await page.locator("h1", { hasText: title }).waitFor();
  await expect.poll(() => page.title()).toContain(title);
}

/** Goes to a page of the site as a click on a link does, with no new document. */
export async function follow(page: Page, url: string) {
  const body = await page.locator(".ql-body").elementHandle();
  await page.evaluate((href) => {
    const link = document.body.appendChild(Object.assign(document.createElement("a"), { href }));
    link.click();
    link.remove();
  }, url);
  await body!.waitForElementState("hidden");
}
