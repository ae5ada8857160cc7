import { parseXml } from "@rgrove/parse-xml";
import { describe, expect, test } from "vitest";
import { siteLocation } from "../../src/site/base.js";
import { scratch } from "../support/scratch.js";
import { query, SAMPLE, SHARED_CACHE, textOf } from "./support.js";

const TWINS = {
  ...query("java/ql/src/TwinA", { name: "Twin", id: "java/twin-a", description: "The same." }),
  ...query("java/ql/src/TwinB", { name: "Twin", id: "java/twin-b", description: "The same." }),
  ...query("csharp/ql/src/Twin", { name: "Twin", id: "cs/twin", description: "The same." }),
};

async function builtPages(...flags: string[]) {
  const workspace = scratch({ ...SAMPLE, ...TWINS, "qlpress.yml": "site:\n  redirects:\n    /old.html: /guides/\n" });
  workspace.env = SHARED_CACHE;
  expect(await workspace.run("site", "build", ...flags)).toMatchObject({ status: 0 });
  const files = Object.entries(workspace.tree()).map(([file, text]) => [file.replace("_site/", ""), text] as const);
  const pages = files.filter(([, text]) => text.includes('id="qlpress-page"'));
  return { files: new Map(files), pages: new Map(pages) };
}

const found = (html: string, pattern: RegExp) => [...html.matchAll(pattern)].map(([, text]) => textOf(text!));
const titlesIn = (html: string) => found(html, /<title>(.*?)<\/title>/g);
const descriptionsIn = (html: string) => found(html, /<meta name="description" content="([^"]*)"/g);

test("each page has one title and one description, which no other page has", async () => {
  const { pages, files } = await builtPages();
  for (const read of [titlesIn, descriptionsIn]) {
    const texts = [...pages.values()].flatMap(read).filter(Boolean);
    expect([texts.length, new Set(texts).size]).toEqual([pages.size, pages.size]);
  }
  expect(["cs/twin", "java/twin-a"].flatMap((id) => titlesIn(pages.get(`queries/${id}.html`)!))).toEqual([
    "Twin (C#) | CodeQL documentation",
    "Twin (Java/Kotlin, java/twin-a) | CodeQL documentation",
  ]);
  expect([files.has("sitemap.xml"), pages.get("index.html")!.includes("canonical")]).toEqual([false, false]);
});

test("with a URL, each page has its canonical address and Open Graph tags, and the sitemap lists them all", async () => {
  const { pages, files } = await builtPages("--url", "https://example.com/docs");
  const urls = [...pages].map(([file, html]) => {
    const url = `https://example.com/docs/${file.replace(/index\.html$/, "")}`;
    expect(found(html, /<link rel="canonical" href="([^"]*)"/g)).toEqual([url]);
    expect(found(html, /<meta property="og:url" content="([^"]*)"/g)).toEqual([url]);
    expect(found(html, /<meta property="og:description" content="([^"]*)"/g)).toEqual(descriptionsIn(html));
    return url;
  });
  expect(parseXml(files.get("sitemap.xml")!).text.trim().split("\n").sort()).toEqual(urls.sort());
  expect(pages.get("index.html")).toContain('href="/docs/guides/"');
});

describe("where a site is served", () => {
  test.each([
    [{}, "/", undefined],
    [{ url: "https://example.com" }, "/", "https://example.com/"],
    [{ url: "https://example.com/docs" }, "/docs/", "https://example.com/docs/"],
    [{ url: "https://example.com", base: "docs" }, "/docs/", "https://example.com/docs/"],
  ])("%j", (given, base, url) => {
    expect(siteLocation(given)).toEqual({ base, url });
  });

  test.each(["example.com", "javascript:alert(1)", "https://me:secret@example.com/", "https://example.com/?a"])(
    "%s is refused",
    (url) => {
      expect(() => siteLocation({ url })).toThrow("must be a plain web address");
    },
  );
});
