import { describe, expect, test } from "vitest";
import { manifest } from "../support/packs.js";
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
    expect(textOf(html)).toMatch(
      /CWE-22 Improper .*Unsafe path java\/pathCWE-220 Storage .*Command line java\/exec.*MITRE/,
    );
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

/** A query with no help. */
const bare = (base: string, tags: Record<string, string>) => ({ [`${base}.ql`]: query(base, tags)[`${base}.ql`]! });

const PACK = {
  "src/qlpack.yml": manifest("acme/java-queries", { defaultSuiteFile: "suites/precise.qls" }),
  "src/suites/precise.qls": "- description: Few <b>false</b> alerts\n- queries: .\n- include: {precision: high}\n",
  "src/suites/all.qls": "- queries: .\n",
  "src/CHANGELOG.md": "## 2.0.0\n\n* Renamed to `java/sql`.\n\n## 1.0.0 (2024-03-01)\n\n* Added `java/old/sql`.\n",
  ...query("src/Sql", {
    name: "SQL",
    id: "java/sql",
    precision: "high",
    "previous-id": "java/old/sql",
    tags: "external/cwe/cwe-089 external/cwe/cwe-264 external/cwe/cwe-99999",
  }),
  ...bare("src/experimental/Trial", { name: "Trial", id: "java/trial", description: "A first try." }),
  ...bare("src/Gone", { name: "Gone", id: "acme/java/gone", deprecated: "Use `java/sql`." }),
};

describe("every query", () => {
  test("a page names its suites, its first release under any id, and its CWEs", async () => {
    const { page, shown } = await (await renderSite(PACK)).page("queries/java/sql.html");
    const text = textOf(shown.body);
    expect(text).toContain("Runs by defaultYesFirst named in1.0.0 2024-03-01Suitesall precise");
    expect(text).toMatch(/CWE-89 Improper .*'SQL Injection'\)CWE-264 Permissions.*CWE-99999 .*The MITRE Corporation/s);
    expect(linksIn(shown.body)).toMatchObject({
      precise: "/b/queries/suites/acme/java-queries/precise.html",
      "acme/java-queries": expect.stringContaining("java-queries.html"),
    });
    expect(page).toMatchObject({ id: "java/sql", keys: ["java/old/sql"], search: { demoted: false } });
    expect(page.search?.weaknesses?.[0]?.names).toContain("SQLi");
  });

  test("a query with no help has a page, and a mark if it is experimental or deprecated", async () => {
    const { html, site } = await renderSite(PACK);
    expect(textOf(await html("queries/java/trial.html"))).toMatch(/A first try\. experimental .*by defaultNo.*no help/);
    expect(textOf(await html("queries/acme/java/gone.html"))).toContain("deprecated Use java/sql.");
    expect(textOf(await html("queries/java/"))).toMatch(/Gone deprecated .*SQL java\/sql.*Trial experimental/);
    expect(site.pages.get("queries/java/trial.html")?.search?.demoted).toBe(true);
  });

  test("a query with no help never moves a page of help", async () => {
    const { site } = await renderSite({
      "go/qlpack.yml": manifest("acme/go-queries"),
      "ruby/qlpack.yml": manifest("acme/ruby-queries"),
      ...bare("go/A", { name: "Other language", id: "acme/a" }),
      ...bare("ruby/A", { name: "Same language", id: "acme/a" }),
      ...query("ruby/experimental/B", { name: "With help", id: "acme/a" }),
    });
    const titles = ["acme/a", "go/acme/a", "ruby/acme/a"].map((at) => site.pages.get(`queries/${at}.html`)?.title);
    expect(titles).toEqual(["With help", "Other language", "Same language"]);
  });

  test("a guide's sample has no page, but a file in a query pack has", async () => {
    const { site } = await renderSite({ ...PACK, "docs/sample.ql": "select 1\n", "src/Plain.ql": "select 1\n" });
    expect(site.pageOfSource("docs/sample.ql")).toBeUndefined();
    expect(site.pageOfSource("src/Plain.ql")?.address).toBe("queries/java/plain.html");
  });

  test("a former id and each prefix of an id lead on", async () => {
    const { site } = await renderSite({ ...PACK, ...bare("A", { id: "js/a" }), ...bare("B", { id: "acme/js/b" }) });
    expect(Object.fromEntries(site.redirects)).toMatchObject({
      "queries/java/old/sql.html": "queries/java/sql.html",
      "queries/java/old/index.html": "queries/java/",
      "queries/js/index.html": "queries/javascript/",
      "queries/acme/java/index.html": "queries/java/",
      "queries/acme/index.html": "queries/",
    });
    expect(site.linkCode("java/old/sql", site.pages.get("")!)).toBe("queries/java/sql.html");
  });

  test("with the queries feature off, only help has pages", async () => {
    const { site } = await renderSite({ ...PACK, "qlpress.yml": "disable: [queries]\n" });
    const addresses = [...site.pages.keys()].filter((address) => address.startsWith("queries/"));
    expect(addresses).toEqual(["queries/", "queries/java/", "queries/java/cwe.html", "queries/java/sql.html"]);
  });
});

describe("suites", () => {
  test("a page has the suite's description, as text, and only its queries", async () => {
    const html = await (await renderSite(PACK)).html("queries/suites/acme/java-queries/precise.html");
    expect(html).not.toContain("<b>");
    expect(textOf(html)).toMatch(/Few <b>false<\/b> alertsQueries1.*Default suiteYes.*java\/sql/);
    expect(textOf(html)).not.toContain("java/trial");
  });

  test("the table offers each suite, and tells two of one name apart", async () => {
    const more = { "more/qlpack.yml": manifest("acme/more"), "more/all.qls": "- qlpack: acme/java-queries\n" };
    const html = await (await renderSite({ ...PACK, ...more })).html("queries/java/");
    expect(textOf(html)).toContain("SuiteAnyall (acme/java-queries) (3)all (acme/more) (1)precise (1)");
    expect(html).toContain('data-suite="acme/more/all acme/java-queries/all precise"');
  });

  test("a pack's page leads to its suites and its queries", async () => {
    const html = await (await renderSite(PACK)).html("packs/acme/java-queries.html");
    expect(linksIn(html)).toMatchObject({
      precise: "/b/queries/suites/acme/java-queries/precise.html",
      "Java/Kotlin queries3 queries": "/b/queries/java/",
    });
  });

  test("filters in an outside pack leave the answer open", async () => {
    const suite = "- queries: .\n- apply: selectors.yml\n  from: codeql/suite-helpers\n";
    const { html } = await renderSite({ ...PACK, "src/suites/precise.qls": suite });
    const text = textOf(await html("queries/java/sql.html"));
    expect(text).toContain("possibly precise");
    expect(text).not.toContain("Runs by default");
    expect(textOf(await html("queries/suites/acme/java-queries/precise.html"))).toMatch(/suite-helpers.*other queries/);
  });

  test("a faulty suite is a warning, and still has a page", async () => {
    const { site } = await renderSite({ ...PACK, "src/suites/all.qls": "- query: Missing.ql\n" });
    expect(site.findings).toMatchObject([{ rule: "suite-reference", severity: "warning", line: 1 }]);
    expect(site.pageOfSource("src/suites/all.qls")?.title).toBe("all suite");
  });
});
