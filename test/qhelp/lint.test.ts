import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { QHELP_RULES } from "../../src/qhelp/linter.js";
import { manifest } from "../support/packs.js";
import { describeRules } from "../support/rule-examples.js";
import { scratch } from "../support/scratch.js";
import { fragment, help, overview, PAGE, query, withPage } from "./support.js";

describeRules("qhelp", "Query help rules", QHELP_RULES);

const places = (findings) => findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);

describe("spelling", () => {
  const page = (word) =>
    help(`<section title="The ${word}">
<p>A &lt; ${word},
   <b>${word}</b> <code>colour</code> <a href="https://example.com/colour">${word}</a></p>
<img src="colour.png" alt='${word}'/><pre>colour</pre>
</section>`);

  test("is checked in prose, titles and image descriptions, and repaired in place", async () => {
    const workspace = withPage(page("colour"), { "src/colour.png": "" });
    const findings = await workspace.findings();
    expect(findings.map(({ line, column, severity }) => `${line}:${column} ${severity}`)).toEqual(
      ["3:21", "4:11", "5:7", "5:75", "6:28"].map((place) => `${place} warning`),
    );
    await workspace.run("lint", "--fix");
    expect(workspace.read(PAGE)).toBe(page("color"));
  });

  test("is reported once for an include, and in Markdown help but no other Markdown", async () => {
    const workspace = withPage(overview('<include src="A.inc.qhelp"/>'), {
      "src/A.inc.qhelp": fragment("<p>Colour.</p>"),
      "src/Page.md": "Colour.\n",
      "src/README.md": "Colour.\n",
      "src/Other.md": "`colour`\n\nColour ![a][b]\n\n[b]: gone.png\n",
      "src/Other.ql": query({ id: "java/other" }),
    });
    expect(places(await workspace.findings())).toEqual([
      "src/A.inc.qhelp:3 american-english",
      "src/Other.md:3 american-english",
      "src/Other.md:5 qhelp-source",
    ]);
  });
});

describe("links", () => {
  const beside = { "src/Other.qhelp": help(""), "src/Other.ql": query({ id: "java/other" }), "src/a b.png": "" };
  const cures = async (workspace) => (await workspace.findings("lint", "--only", "qhelp")).map(({ cure }) => cure);
  const linking = (url) => withPage(help(`<example><p><a href="${url}">a</a></p></example>`), beside);

  test.each([
    "https://a.org/b c",
    "mailto:a@b.org",
    "ftp://a.org",
    "Other.md",
    "a%20b.png",
    "/src",
    "#example",
    "//a.org",
  ])("%s is right", async (url) => expect(await cures(linking(url))).toEqual([]));

  test.each([
    "htps://a.org",
    "ttps://a.org",
    "https:/a.org",
    "https//a.org",
    "https;//a.org",
    "https://https://a.org",
    "a.org",
  ])("%s is a slip", async (url) => expect(await cures(linking(url))).toEqual(['Did you mean "https://a.org"?']));

  test.each([
    ["other.qhelp", '"Other.qhelp"'],
    ["#exampel", '"#example"'],
    ["", "Add the address"],
    ["javascript:a()", "Use a web address"],
    ["file:///a", "Use a web address"],
    ["../../a", "Use a web address"],
  ])("%s is dead", async (url, words) => expect(await cures(linking(url))).toEqual([expect.stringContaining(words)]));

  test("are found in every form of Markdown", async () => {
    const text =
      '[a](gone) `[b](code)`\n\n[c][d]\n\n[d]: lost\n\n<picture>\n<source srcset="a%20b.png, x.png 2x">\n</picture>';
    const findings = await scratch({ ...beside, "src/Page.ql": query(), "src/Page.md": text }).findings();
    expect(places(findings)).toEqual([1, 5, 8].map((line) => `src/Page.md:${line} qhelp-link`));
  });
});

test.each([
  ["Page.QHELP", "file-name", "Page.qhelp"],
  ["Page.qlhelp", "file-name", "Page.qhelp"],
  ["Page.qhelp.xml", "file-name", "Page.qhelp"],
  ["page.md", "file-name", "Page.md"],
  ["Page.markdown", "file-name", "Page.md"],
  ["Page.ql.md", "file-name", "Page.md"],
  ["page.qhelp", "qhelp-orphan", "Page.qhelp"],
])("help named %s is reported", async (name, rule, right) => {
  const workspace = scratch({ "src/Page.ql": query(), [`src/${name}`]: help("") });
  expect(await workspace.findings()).toMatchObject([{ rule, cure: expect.stringContaining(`Rename it to ${right}`) }]);
  expect((await workspace.run("qhelp", "render", "src/Page.ql")).stderr).toContain(`Rename ${name}`);
});

test("help that other help includes, and a generator's template, need no query", async () => {
  const workspace = withPage(help('<include src="Common.qhelp"/>'), {
    "src/Common.qhelp": overview(""),
    "scripts/template.qhelp": help("{% if a %}<example/>{% endif %}"),
  });
  expect(await workspace.findings()).toEqual([]);
  expect(await workspace.findings("lint", "src/Common.qhelp")).toEqual([]);
});

describe("duplicate ids", () => {
  const files = {
    "src/qlpack.yml": manifest("acme/queries"),
    "src/Zed.ql": query(),
    "test/qlpack.yml": manifest("acme/tests", { tests: "." }),
    "test/Copy.ql": query(),
  };

  test("count the queries of released packs, but not of tests", async () => {
    expect(places(await withPage(help(""), files).findings())).toEqual(["src/Zed.ql:3 qhelp-duplicate-id"]);
  });

  test("are allowed in two languages", async () => {
    const go = { "go/qlpack.yml": manifest("acme/b", { extractor: "go" }), "go/A.ql": query(), "go/A.md": "" };
    const java = { "src/qlpack.yml": manifest("acme/a", { extractor: "java" }) };
    expect(await withPage(help(""), { ...go, ...java }).findings()).toEqual([]);
  });

  test("are blamed on the query that was named", async () => {
    const findings = await withPage(help(""), files).findings("lint", "src/Page.ql");
    expect(places(findings)).toEqual(["src/Page.ql:3 qhelp-duplicate-id"]);
  });
});

describe("check", () => {
  const OLD = '<include src="Old.inc.qhelp"/>';

  async function check(edit, before = {}, links = {}) {
    const workspace = scratch({
      [PAGE]: overview('<include src="A.inc.qhelp"/>'),
      "src/Page.ql": query(),
      "src/A.inc.qhelp": fragment('<sample src="a&amp;b.c"/><include src="B.inc.qhelp"/>'),
      "src/B.inc.qhelp": fragment('<sample src="B.c"/>'),
      "src/a&b.c": "",
      "src/B.c": "",
      "src/Old.qhelp": overview('<include src="Old.inc.qhelp"/>'),
      "src/Old.inc.qhelp": fragment("<para/>"),
      ...before,
    });
    for (const [link, target] of Object.entries<string>(links)) fs.symlinkSync(target, workspace.path(link));
    const base = workspace.commit();
    if (typeof edit === "string") fs.rmSync(workspace.path(edit));
    else workspace.write(edit);
    return places(await workspace.findings("check", "--base", base));
  }

  test.each([
    ["a deleted sample", "src/B.c", ["src/B.inc.qhelp:3 qhelp-source"]],
    ["a deleted sample with an entity in its name", "src/a&b.c", ["src/A.inc.qhelp:3 qhelp-source"]],
    ["a deleted query", "src/Page.ql", [`${PAGE}:1 qhelp-orphan`]],
    ["an include that no longer fits", { "src/A.inc.qhelp": help("<example/>") }, [`${PAGE}:3 qhelp-syntax`]],
    ["a new query with an old id", { "src/A.ql": query(), "src/A.md": "" }, ["src/A.ql:3 qhelp-duplicate-id"]],
    [
      "no old fault in an untouched include",
      { "src/Old.qhelp": overview(`<p>a</p>${OLD}`) },
      ["src/Old.qhelp:1 qhelp-orphan"],
    ],
    ["a broken include that is newly used", { [PAGE]: overview(OLD) }, ["src/Old.inc.qhelp:3 qhelp-syntax"]],
    ["nothing for an unrelated file", { "src/notes.txt": "" }, []],
  ])("finds %s", async (_, edit, expected) => {
    expect(await check(edit)).toEqual(expected);
  });

  test.each([
    ["help whose query changed", { "src/Page.ql": `${query()}// More.` }, { [PAGE]: overview("<p>Colour</p><para/>") }],
    ["a query whose help changed", { [PAGE]: overview("<p>New.</p>") }, { "src/Page.ql": "select 1" }],
  ])("leaves the old faults of %s", async (_, edit, before) => {
    expect(await check(edit, before)).toEqual([]);
  });

  test("asks for the metadata of a query that gets its first help", async () => {
    expect(await check({ "src/Q.md": "a" }, { "src/Q.ql": "select 1" })).toEqual(["src/Q.ql:1 qhelp-metadata"]);
  });

  test.each([
    ["reports an old duplicate id where lint does", "src/Z.ql", ["src/Z.ql:3 qhelp-duplicate-id"]],
    ["leaves it to that query", "src/Page.ql", []],
  ])("%s", async (_, edited, expected) => {
    expect(await check({ [edited]: `${query()}// More.` }, { "src/Z.ql": query(), "src/Z.md": "" })).toEqual(expected);
  });

  test.each([
    ["a sample whose name is written as references", overview('<sample src="&#88;.c"/>'), "qhelp-source"],
    ["the target of a link", overview('<p><a href="%58.c">a</a></p>'), "qhelp-link"],
  ])("finds the deletion of %s", async (_, page, rule) => {
    expect(await check("src/X.c", { [PAGE]: page, "src/X.c": "" })).toEqual([`${PAGE}:3 ${rule}`]);
  });

  test("finds a sample that was deleted behind a link", async () => {
    const before = { [PAGE]: overview('<sample src="L.c"/>'), "lib/X.c": "" };
    expect(await check("lib/X.c", before, { "src/L.c": "../lib/X.c" })).toEqual([`${PAGE}:3 qhelp-source`]);
  });
});
