import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { query, renderSite, SAMPLE } from "./support.js";

const config = (redirects: Record<string, string>) => ({ "qlpress.yml": JSON.stringify({ site: { redirects } }) });
const targetOf = (html: string | undefined) => /http-equiv="refresh" content="0; url=([^"]*)"/.exec(html ?? "")?.[1];

describe("site.redirects", () => {
  test.each([
    ["/old/start.html", "/guides/", "old/start.html", "/b/guides/"],
    ["old", "guides", "old/index.html", "/b/guides/"],
    ["/old/", "/guides/tables#wide-tables", "old/index.html", "/b/guides/tables.html#wide-tables"],
    ["/a%20b.html", "/queries/java/?tag=security", "a b.html", "/b/queries/java/?tag=security"],
    ["/wiki/", "https://example.com/wiki?a=1", "wiki/index.html", "https://example.com/wiki?a=1"],
  ])("leads from %s to %s", async (from, to, file, target) => {
    const site = await renderSite({ ...SAMPLE, ...config({ [from]: to }) });
    expect([targetOf(site.file(file)), site.site.notices]).toEqual([target, []]);
  });

  test("follows a chain to its end, and keeps the anchor that the chain gives", async () => {
    const { file } = await renderSite({
      ...SAMPLE,
      ...config({ "/a.html": "/b.html#wide-tables", "/b.html": "/guides/tables.html" }),
    });
    expect(targetOf(file("a.html"))).toBe("/b/guides/tables.html#wide-tables");
  });

  test("names the target as canonical where the site has a URL, and else is kept from search engines", async () => {
    const files = { ...SAMPLE, ...config({ "/a.html": "/guides/#start" }) };
    expect((await renderSite(files, "https://example.com/b/")).file("a.html")).toContain(
      '<link rel="canonical" href="https://example.com/b/guides/">',
    );
    expect((await renderSite(files)).file("a.html")).toContain('content="noindex"');
  });

  test.each([
    [{ "/a.html": "/nowhere.html" }, "is not a page of the site"],
    [{ "/a.html": "/a.html" }, "is not a page of the site"],
    [{ "/guides/": "/queries/" }, "the site has a file at that address"],
    [{ "/guides/tables.html/more": "/queries/" }, "the site has a file at that address"],
    [{ "/sitemap.xml": "/queries/" }, "the site has a file at that address"],
    [{ "/404.html": "/queries/" }, "the site has a file at that address"],
  ])("leaves out %j, and says why", async (redirects, reason) => {
    const { site } = await renderSite({ ...SAMPLE, ...config(redirects) });
    expect(site.notices).toEqual([expect.stringContaining(reason)]);
    expect(site.redirects).toEqual((await renderSite(SAMPLE)).site.redirects);
  });

  test.each([
    { "/a.html": "javascript:alert(1)" },
    { "/a.html": " JaVa\tScript:alert(1)" },
    { "/a.html": "data:text/html,x" },
    { "/a.html": "//example.com/" },
    { "/a.html": "/\\example.com/" },
    { "/../a.html": "/guides/" },
    { "/%2e%2e/a.html": "/guides/" },
  ])("refuses %j at its line", async (redirects) => {
    const { status, stderr } = await scratch(config(redirects)).run("site", "build");
    expect({ status, stderr }).toEqual({
      status: 1,
      stderr: expect.stringMatching(/qlpress\.yml:1:.*address is a path/s),
    });
  });

  test("keeps markup in a target as text", async () => {
    const { file } = await renderSite({ ...SAMPLE, ...config({ "/a.html": 'https://example.com/"><i>' }) });
    expect(file("a.html")!.replace(/="[^"]*"/g, "")).not.toContain("<i>");
  });

  test("comes before the redirect of a former id", async () => {
    const { file } = await renderSite({
      ...SAMPLE,
      ...query("java/ql/src/New", { id: "java/new", "previous-id": "java/old" }),
      ...config({ "/queries/java/old.html": "/guides/" }),
    });
    expect(targetOf(file("queries/java/old.html"))).toBe("/b/guides/");
  });
});
