import { describe, expect, test } from "vitest";
import { JAVA_PACKS, manifest, note } from "../support/packs.js";
import { linksIn, query, renderSite, SAMPLE, textOf } from "./support.js";

describe("query help", () => {
  test("a page shows the metadata, and links to its CWEs, tags, changes and kin", async () => {
    const html = await (await renderSite(SAMPLE)).html("queries/java/path.html");
    expect(textOf(html)).toContain("IDjava/pathSeverityerrorSecurity severity7.5 highPrecisionhigh");
    expect(html).toContain("A <code>File</code> from input.");
    expect(html).toContain('href="/b/queries/java/cwe.html#cwe-22"');
    expect(linksIn(html)).toMatchObject({
      security: "/b/queries/java/?tag=security",
      "C#cs/path": "/b/queries/cs/path.html",
    });
    expect(textOf(html)).toMatch(
      /1\.1\.0 · Major Analysis Improvements unreleased.*follows links.*1\.0\.0 · New Queries.*Added java\/path/s,
    );
    expect(textOf(html)).not.toContain("Added java/exec");
  });

  test("previous and next follow the titles", async () => {
    const { shown } = await (await renderSite(SAMPLE)).page("queries/java/dead.html");
    expect(shown.data.frontmatter).toMatchObject({
      prev: { text: "Command line" },
      next: { link: "/queries/java/path.html" },
    });
  });

  test("coverage lists each CWE in numeric order with its queries", async () => {
    const html = await (await renderSite(SAMPLE)).html("queries/java/cwe.html");
    expect(textOf(html)).toMatch(/CWE-22Unsafe path java\/pathCWE-220Command line java\/exec$/);
  });

  test("ids that collide, or that look like a listing or a path, each get a page", async () => {
    const { site, html } = await renderSite({
      ...query("experimental/A", { name: "Trial", id: "java/same" }),
      ...query("src/A", { name: "Proven", id: "java/same", tags: "external/cwe/cwe-1" }),
      ...query("src/B", { id: "java/Same" }),
      ...query("src/C", { id: "java/index" }),
      ...query("src/D", { id: "java/cwe" }),
      ...query("src/E", { id: "java/../../up" }),
      ...query("ruby/No id", {}),
    });
    const titles = Object.fromEntries([...site.pages].map(([address, { title }]) => [address, title]));
    expect(titles).toMatchObject({
      "queries/java/same.html": "Proven",
      "queries/java/same-2.html": "B",
      "queries/java/same-3.html": "Trial",
      "queries/java/index-2.html": "C",
      "queries/java/cwe-2.html": "D",
      "queries/java/page/page/up.html": "E",
      "queries/ruby/no-id.html": "No id",
    });
    expect(site.linkCode("java/same", site.pages.get("")!)).toBe("queries/java/same.html");
    expect(linksIn(await html("queries/"))).toMatchObject({ "Java/Kotlin6 queries · 1 CWE": "/b/queries/java/" });
  });

  test("the language may follow an organization, or be known only from the pack", async () => {
    const { site, html } = await renderSite({
      "one/qlpack.yml": manifest("acme/ruby-queries"),
      ...query("one/A", { id: "acme/eval" }),
      ...query("two/A", { id: "acme/py/salt" }),
      ...query("two/B", { id: "acme/c/salt" }),
    });
    expect(site.pages.get("queries/acme/eval.html")?.language).toBe("ruby");
    expect(linksIn(await html("queries/acme/py/salt.html"))["C/C++acme/c/salt"]).toBe("/b/queries/acme/c/salt.html");
  });

  test("an id that two languages use has a page in each, with that language's changes", async () => {
    const pack = (language: string) => ({
      [`${language}/qlpack.yml`]: manifest(`acme/${language}-queries`),
      [`${language}/CHANGELOG.md`]: `## 1.0.0\n\n* Added \`acme/sql\` for ${language}.\n`,
      ...query(`${language}/Sql`, { id: "acme/sql" }),
    });
    const { html } = await renderSite({ ...pack("go"), ...pack("ruby") });
    expect(linksIn(await html("changelogs/acme/ruby-queries.html"))["acme/sql"]).toBe("/b/queries/ruby/acme/sql.html");
    expect(textOf(await html("queries/ruby/acme/sql.html")).match(/Added acme\/sql for \w+/g)).toEqual([
      "Added acme/sql for ruby",
    ]);
  });

  test("a table has no column that is empty", async () => {
    const { html } = await renderSite(query("A", { id: "go/a", precision: "high" }));
    expect(textOf(/<thead.*<\/thead>/s.exec(await html("queries/go/"))![0])).toBe("QueryPrecision");
  });

  test("the help in a test pack is left out", async () => {
    const { site } = await renderSite({ "t/qlpack.yml": "tests: .\n", ...query("t/A", { id: "java/a" }) });
    expect(site.parts).toEqual([]);
  });
});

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
    const { page } = await withChangelog(`## 1.0.0\n\n* Fine.\n\n## 0.9.0\n\n${"* ".repeat(70)}Deep.\n`);
    expect((await page(address)).findings).toMatchObject([
      { file: "java/ql/src/CHANGELOG.md", line: 7, severity: "error" },
    ]);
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
  test("leads from each language to its guides, queries and packs, and shows the latest changes", async () => {
    const text = textOf(await (await renderSite(SAMPLE)).html(""));
    expect(text).toMatch(/C#Queries1CWE coverage1Java\/KotlinGuides2Queries3CWE coverage2.*acme\/java-queries1\.0\.0/);
    expect(text).toMatch(/Latest changesacme\/java-queries 1\.1\.0 unreleased\s+java\/path follows links/);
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
