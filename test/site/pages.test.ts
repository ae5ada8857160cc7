import { describe, expect, test } from "vitest";
import { JAVA_PACKS, manifest, note } from "../support/packs.js";
import { linksIn, renderSite, SAMPLE, textOf } from "./support.js";

describe("changelogs", () => {
  const address = "changelogs/acme/java-queries.html";
  const withChangelog = (text: string) => renderSite({ ...JAVA_PACKS, "java/ql/src/CHANGELOG.md": text });

  test("pending notes stand on top, under the version that they would get", async () => {
    const { body } = await (await renderSite(SAMPLE)).page(address);
    expect(body.ids.filter((id) => /^v[\d.]+$/.test(id))).toEqual(["v1.1.0", "v1.0.0", "v0.9.0"]);
    expect(textOf(body.html)).toContain("1.1.0 unreleased");
  });

  test("a query id links to its help, as code or as plain text", async () => {
    expect(linksIn(await (await renderSite(SAMPLE)).html(address))).toMatchObject({
      "java/path": "/b/queries/java/path.html",
      "java/exec": "/b/queries/java/exec.html",
    });
  });

  test("a pack with notes and no changelog has a page", async () => {
    const { html } = await renderSite({ ...JAVA_PACKS, "java/ql/src/change-notes/2025-01-02-a.md": note() });
    expect(textOf(await html(address))).toContain("Fixed a crash.");
  });

  test("another tool's changelog keeps its introduction, dates and links, and a repeated version", async () => {
    const { page } = await withChangelog(
      "# Changelog\n\nAll of note.\n\n## [1.0.0] - 2025-03-04\n\n* See [the plan].\n\n## 1.0.0\n\n* Again.\n\n[the plan]: https://example.com/\n",
    );
    const { body } = await page(address);
    expect(textOf(body.html)).toMatch(/All of note.*1\.0\.0 2025-03-04.*Again/s);
    expect(linksIn(body.html)["the plan"]).toBe("https://example.com/");
    expect(body.ids).toEqual(expect.arrayContaining(["v1.0.0", "v1.0.0-again"]));
  });

  test("a fault in a section is reported at its line in the file", async () => {
    const { site } = await withChangelog(`## 1.0.0\n\n* Fine.\n\n## 0.9.0\n\n${"* ".repeat(70)}Deep.\n`);
    expect(site.findings).toMatchObject([{ file: "java/ql/src/CHANGELOG.md", line: 7, severity: "error" }]);
  });

  test.each([
    ["name: [\n", "pack-manifest"],
    ["name: acme/a\nversion: 1.10\n", "pack-manifest"],
    ["name: acme/a\n", "has 1 note but no version"],
  ])("notes are not dropped without a word for the manifest %j", async (text, said) => {
    const { site } = await renderSite({ "a/qlpack.yml": text, "a/change-notes/2025-01-03-a.md": note("fix") });
    expect([...site.findings.map(({ rule }) => rule), ...site.notices][0]).toContain(said);
  });

  test("a note that no release could take is an error, not a gap", async () => {
    const { site } = await renderSite({ ...SAMPLE, "java/ql/src/change-notes/2025-01-03-a.md": note("nonsense") });
    expect(site.findings).toMatchObject([{ rule: "note-category", severity: "error" }]);
  });
});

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
