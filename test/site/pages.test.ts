import { describe, expect, test } from "vitest";
import { manifest } from "../support/packs.js";
import { linksIn, renderSite, SAMPLE, textOf } from "./support.js";

describe("guides", () => {
  test("the toctrees give the sidebar, the breadcrumbs and the neighbors", async () => {
    const { page } = await renderSite(SAMPLE);
    const { shown, page: calls } = await page("guides/java/calls.html");
    expect(calls.language).toBe("java");
    expect(shown.sidebar).toContain('aria-current="page">Finding calls<');
    expect(textOf(shown.body)).toMatch(/^GuidesJava guidesFinding calls/);
    expect(shown.data.frontmatter).toMatchObject({
      prev: { link: "/guides/java/" },
      next: { link: "/guides/tables.html" },
    });
    expect((await page("guides/tables.html")).shown.sidebar).not.toContain("Finding calls");
  });

  test("links lead across formats, to anchors and to query help", async () => {
    const { html } = await renderSite(SAMPLE);
    expect(linksIn(await html("guides/tables.html"))["arguments"]).toBe("/b/guides/java/calls.html#arguments");
    expect(linksIn(await html("guides/java/calls.html"))).toMatchObject({
      "Wide tables": "/b/guides/tables.html",
      "java/path": "/b/queries/java/path.html",
    });
  });

  test("a name in another script has an address that no other page can move", async () => {
    const addressOf = async (more = {}) =>
      (await renderSite({ "docs/日本.md": "# J\n", ...more })).site.pageOfSource("docs/日本.md")?.address;
    expect([await addressOf(), await addressOf({ "docs/中国.md": "# C\n" })]).toEqual(
      Array(2).fill("guides/k4lkdo.html"),
    );
  });

  test("guides with no first page get a list of contents, and a guide with no title gets one", async () => {
    const { html } = await renderSite({ "docs/a b/Über.md": "Text only.\n" });
    expect(Object.values(linksIn(await html("guides/")))).toContain("/b/guides/a-b/uber.html");
    expect(await html("guides/a-b/uber.html")).toContain("<h1");
  });
});

describe("the home page", () => {
  test("leads from each language to its guides, queries and packs, and shows the latest release", async () => {
    const text = textOf(await (await renderSite(SAMPLE)).html(""));
    expect(text).toMatch(/C#Queries1CWE coverage1Java\/KotlinGuides2Queries3CWE coverage2.*acme\/java-queries1\.0\.0/);
    expect(text).toMatch(/Latest changesacme\/java-queries 1\.0\.0\s+Added java\/path/);
    expect(text).not.toContain("1.1.0");
  });

  test("is all that an empty workspace has, and says so", async () => {
    const { site, html } = await renderSite({});
    expect(site.notices).toEqual([expect.stringContaining("has no guides")]);
    expect(await html("")).toContain("There are no guides");
  });

  test("counts what it has no room for", async () => {
    const pack = (name: string) => ({
      [`${name}/qlpack.yml`]: manifest(`acme/${name}`),
      [`${name}/CHANGELOG.md`]: `## 1.0.0\n\n${"* A change.\n".repeat(5)}`,
    });
    const { html } = await renderSite({ ...pack("a"), ...pack("b"), ...pack("c") });
    expect(linksIn(await html(""))).toMatchObject({
      Packs3: "/b/changelogs/#shared",
      "2 more in this version": "/b/changelogs/acme/c.html#v1.0.0",
    });
    expect(await html("changelogs/")).toContain('id="shared"');
  });

  test("config names the site and turns parts off", async () => {
    const { site } = await renderSite({ ...SAMPLE, "qlpress.yml": "disable: [guides, qhelp]\nsite:\n  title: Acme\n" });
    expect([site.title, ...site.parts.map(({ part }) => part.id)]).toEqual(["Acme", "library", "packs", "changelogs"]);
  });
});
