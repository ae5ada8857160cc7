import { expect, test } from "vitest";
import { PIXEL, renderSite, textOf } from "../site/support.js";

async function headingsOf(text: string) {
  const { html, site } = await renderSite({ "docs/guide.md": text });
  const headings = (await html("guides/guide.html")).matchAll(/<(h\d)\b.*?<\/h\d>/gs);
  return [
    site.pages.get("guides/guide.html")!.title,
    ...Array.from(headings, ([all, tag]) => `${tag} ${/\w+/.exec(textOf(all))}`),
  ];
}

test.each([
  ["## Flow\n\n### Steps", ["Flow", "h1 Flow", "h3 Steps"]],
  ["---\ntitle: Flow\n---\n## flow!", ["Flow", "h1 flow"]],
  ["---\ntitle: Flow\n---\n## Steps", ["Flow", "h1 Flow", "h2 Steps"]],
  ["---\ntitle: Other\n---\n# Flow", ["Flow", "h1 Flow"]],
  ['<h1 align="center"><b>Flow</b></h1>\n\n## Steps', ["Flow", "h1 Flow", "h2 Steps"]],
  ["# Flow\n\n## Steps\n\n# More\n\n## Last", ["Flow", "h1 Flow", "h2 Steps", "h2 More", "h3 Last"]],
])("the page of %j has one title", async (text, expected) => {
  expect(await headingsOf(text)).toEqual(expected);
});

test("a link to an image, and each image of a picture, leads to a published file", async () => {
  const text = '[Large](large.png)\n\n<picture><source srcset="/dark.png 2x"><img src="light.png" alt="A"></picture>';
  const images = Object.fromEntries(["large", "dark", "light"].map((name) => [`docs/${name}.png`, PIXEL]));
  const { files, shown } = await (await renderSite({ "docs/guide.md": text, ...images })).page("guides/guide.html");
  expect(files.size).toBe(3);
  for (const address of files.keys()) expect(shown.body).toContain(`"/b/${address}`);
});
