import { expect, test } from "vitest";
import { SAVED_FORMS } from "../support/saved-forms.js";
import { linksIn, PIXEL, renderSite, SAMPLE, textOf } from "./support.js";

const README = "# Café packs\n\nWe’re checking [Java](java/ql/src) every night.\n\n## Install\n\nRun `java/path`.\n";

test("the README gives the title, the description and the text, and its links lead into the site", async () => {
  const { site, page } = await renderSite({ ...SAMPLE, "README.md": README });
  const { description, body } = await page("");
  expect([site.title, description]).toEqual(["Café packs", "We’re checking Java every night."]);
  expect(textOf(body.html).match(/Café packs/g)).toHaveLength(1);
  expect(linksIn(body.html)).toMatchObject({
    "Browse the queries": "/b/queries/",
    Java: "/b/packs/acme/java-queries.html",
    "java/path": "/b/queries/java/path.html",
  });
  // The second is the heading's anchor on a site with no README.
  expect(body.ids).toEqual(expect.arrayContaining(["café-packs", "codeql-documentation", "install", "languages"]));
});

test.each(Object.entries(SAVED_FORMS))("a README saved as %s reads the same", async (_, save) => {
  const [clean, saved] = [await renderSite({ "README.md": README }), await renderSite({ "README.md": save(README) })];
  expect(await saved.html("")).toBe(await clean.html(""));
});

test.each([
  ["README.md", "Acme\n====\n"],
  ["readme.markdown", "---\nowner: us\n---\n# Acme\n"],
  [".github/README.md", "# *Acme*\n"],
  ["README.md", '<div align="center"><h1><img src="logo.png" alt=""> Acme</h1></div>\n'],
])("%s with %j has the title", async (file, text) => {
  expect((await renderSite({ [file]: text, "logo.png": PIXEL })).site.title).toBe("Acme");
});

test("a title in config comes first, and the README's stays as a heading", async () => {
  const { html } = await renderSite({ "README.md": README, "qlpress.yml": "site:\n  title: Acme\n" });
  expect(await html("")).toMatch(/<h1[^>]*>Acme.*<h2[^>]*>Café packs/s);
});

test("a README that config ignores is not published", async () => {
  const { html } = await renderSite({ "README.md": README, "qlpress.yml": "ignore: [README.md]\n" });
  expect(await html("")).not.toContain("Café");
});

test("a heading of the README does not take the anchor of one of the page's own", async () => {
  const { body } = await (
    await renderSite({ ...SAMPLE, "README.md": "# Acme\n\n## Languages\n\n## Latest changes\n" })
  ).page("");
  const ids = [...body.html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id);
  expect(ids).toEqual([...new Set(ids)]);
});

test("only released versions are shown", async () => {
  const text = textOf(await (await renderSite(SAMPLE)).html(""));
  expect(text).toMatch(/Latest changes.*acme\/java-queries 1\.0\.0.*Added java\/path/s);
  expect(text).not.toMatch(/1\.1\.0|follows links/);
});
