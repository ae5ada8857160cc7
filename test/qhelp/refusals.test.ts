import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parseHelp } from "../../src/qhelp/xml/parse.js";
import { SourceFile } from "../../src/text/source-file.js";
import { fragment, help, overview, PAGE, query, withPage } from "./support.js";

const faultsOf = (text) => parseHelp(SourceFile.fromText(PAGE, text)).faults;
const nested = (depth, inner = "<p>a</p>") => "<blockquote>\n".repeat(depth) + inner + "</blockquote>".repeat(depth);
const include = (name) => `<include src="${name}.inc.qhelp"/>`;
const series = (length, content) =>
  Object.fromEntries(Array.from({ length }, (_, index) => [`src/${index}.inc.qhelp`, fragment(content(index + 1))]));

/** Expects one finding from `lint`, the same from `qhelp render`, and that another page is rendered all the same. */
async function expectRefusal(workspace, place, rule, words) {
  workspace.write({ "src/Other.qhelp": overview("<p>Fine.</p>"), "src/Other.ql": query({ id: "java/other" }) });
  const findings = await workspace.findings("lint", "--only", "qhelp");
  expect(findings.map((each) => `${each.file}:${each.line}:${each.column} ${each.rule}`)).toEqual([`${place} ${rule}`]);
  expect(findings[0].message).toMatch(words);

  const { status, stderr } = await workspace.run("qhelp", "render", "--output", "out", "src");
  expect(status).toBe(1);
  expect(stderr).toContain(`${place} error ${rule}`);
  expect(fs.readdirSync(workspace.path("out"))).toEqual(["Other.md"]);
}

test.each([
  ["an unclosed element", overview("<p>a"), "3:15", "Found </overview> while <p> is still open"],
  ["a file that is cut short", "<qhelp>\n<overview>", "2:11", "<overview> is never closed"],
  ["a bare <", overview("<p>😀 a < b</p>"), "3:19", "&lt;"],
  ["a bare &", overview("<p>a && b</p>"), "3:16", "&amp;"],
  ["an unknown entity", overview("<p>&constructor;</p>"), "3:14", /&constructor;.*named entities/],
  ["a late declaration", '\n<?xml version="1.0"?><qhelp/>', "2:1", "very start"],
  ["an unquoted attribute", overview("<img src=a/>"), "3:20", "Attribute value"],
  ["a no-break space in a tag", overview('<img\u00a0src="a"/>'), "3:15", "no-break space"],
  ["an empty file", "", "1:1", "<qhelp> element is missing"],
  ["another root", "<html/>", "1:1", "must be <qhelp>"],
  ["a declared entity", '<!DOCTYPE qhelp [\n<!ENTITY a "b">]><qhelp/>', "2:1", "may not declare entities"],
  ["a declared entity in use", '<!DOCTYPE qhelp [<!ENTITY a SYSTEM "b">]><qhelp>&a;</qhelp>', "1:18", "declare"],
  ["a misspelled element", help("<exampel/>"), "3:1", "Use <example>"],
  ["a type taken for a tag", overview("<p><String/></p>"), "3:14", "&lt;String>"],
  ["a sentence with no paragraph", overview(" Use <code>a</code> here."), "3:12", "Put it inside <p>"],
  ["items with no list", overview("<li>a</li><li>b</li>"), "3:11", "Put it inside <ul>"],
  ["rows with no body", overview("<table><tr/></table>"), "3:18", "Put it inside <tbody>"],
  ["markup in a sample", overview("<pre><b>a</b></pre>"), "3:16", "<pre> can hold text."],
  ["a link in a link", overview('<p><a href="."><b><a href="b"/></b></a></p>'), "3:29", "another link"],
  ["a link to nowhere", overview("<p><a>a</a></p>"), "3:14", '"href"'],
  ["a sample of nothing", overview('<sample scr="A.c"/>'), "3:11", "neither"],
  ["a sample of two things", overview('<sample src="A.c">a</sample>'), "3:11", "both"],
  ["deep nesting", overview(nested(70)), "65:1", "64 levels"],
  ["nesting that exhausts the stack", overview(nested(35_000)), "65:1", "64 levels"],
])("refuses %s", (_, content, place, words) =>
  expectRefusal(withPage(content), `${PAGE}:${place}`, "qhelp-syntax", words),
);

test.each([
  ["a missing sample", '<sample src="Gone.c"/>', {}, "no file src/Gone.c"],
  ["a missing include", include("Gone"), {}, "no file src/Gone.inc.qhelp"],
  [
    "a sample in another letter case",
    '<sample src="Examples/a.c"/>',
    { "src/examples/A.c": "" },
    'mean "examples/A.c"',
  ],
  ["a sample with another extension", '<sample src="Page.js"/>', { "src/Page.ts": "" }, 'mean "Page.ts"'],
  [
    "an include with another ending",
    '<include src="A.qhelp"/>',
    { "src/A.inc.qhelp": fragment("") },
    'mean "A.inc.qhelp"',
  ],
  ["a folder", '<sample src="."/>', {}, "is a folder"],
  ["a sample that is too large", '<sample src="A.c"/>', { "src/A.c": "a".repeat(2 ** 20 + 1) }, "1 MiB"],
  ["a sample that is not text", '<sample src="A.c"/>', { "src/A.c": "a\0b" }, "binary"],
  ["a sample above the root", '<sample src="../../secret"/>', { "../secret": "a" }, "outside the workspace"],
  ["an absolute path", '<include src="/secret"/>', {}, "outside the workspace"],
  ["git's own files", '<sample src="../.git/config"/>', {}, "outside the workspace"],
  ["an image above the root", '<img src="%2E%2E/../secret"/>', { "../secret": "a" }, "outside the workspace"],
  ["a page that includes itself", '<include src="Page.qhelp"/>', {}, "cycle: src/Page.qhelp -> src/Page.qhelp"],
])("refuses %s", (_, content, beside, words) =>
  expectRefusal(withPage(overview(content), beside), `${PAGE}:3:11`, "qhelp-source", words),
);

test.each(["sample", "include", "img"])("refuses a link out of the workspace in <%s>", (name) => {
  const workspace = withPage(overview(`<${name} src="link"/>`), { "../secret": fragment("<p>a</p>") });
  fs.symlinkSync(workspace.path("../secret"), workspace.path("src/link"));
  return expectRefusal(workspace, `${PAGE}:3:11`, "qhelp-source", "outside the workspace");
});

test("reports a cycle once, from wherever it is entered", () => {
  const workspace = withPage(
    overview(include(1)),
    series(3, (next) => include(next % 3)),
  );
  return expectRefusal(workspace, "src/0.inc.qhelp:3:11", "qhelp-source", /0.inc.qhelp -> .*2.inc.qhelp -> src\/0/);
});

test("reports a fault in an include at its own line, once", () => {
  const workspace = withPage(
    overview(include(0).repeat(2)),
    series(1, () => "\n<para/>"),
  );
  return expectRefusal(workspace, "src/0.inc.qhelp:4:1", "qhelp-syntax", "<para>");
});

test("refuses whole sections where blocks must stand", () => {
  const workspace = withPage(overview(include(0)), { "src/0.inc.qhelp": help("<example/>") });
  return expectRefusal(workspace, `${PAGE}:3:11`, "qhelp-syntax", "holds <example>");
});

test("refuses nesting that only the includes add up to", () => {
  const workspace = withPage(
    overview(nested(60, include(0))),
    series(1, () => nested(10)),
  );
  return expectRefusal(workspace, "src/0.inc.qhelp:5:1", "qhelp-syntax", "64 levels");
});

test.each([
  ["an include bomb", 7, 10, "1,000 includes"],
  ["includes that double at each level", 60, 2, "1,000 includes"],
  ["a chain of includes that is too long", 70, 1, "64 levels"],
])("refuses %s", async (_, length, copies, words) => {
  const files = series(length, (next) => (next < length ? include(next).repeat(copies) : "<p>a</p>"));
  await expectRefusal(withPage(overview(include(0)), files), `${PAGE}:3:11`, "qhelp-source", words);
});

test("refuses a page that grows too large", () => {
  const workspace = withPage(overview(include(0)), {
    ...series(1, () => '<sample src="A.c"/>'.repeat(9)),
    "src/A.c": "a".repeat(2 ** 20),
  });
  return expectRefusal(workspace, `${PAGE}:3:11`, "qhelp-source", "8 MiB");
});

test.each(["<para/>", '<sample src="Gone.c"/>'])("stops at a hundred of %s", async (fault) => {
  expect(await withPage(overview(fault.repeat(5000))).findings()).toHaveLength(100);
});

test("takes 64 levels of includes, and of elements", async () => {
  const files = series(64, (next) => (next < 64 ? include(next) : nested(61)));
  const { stdout } = await withPage(overview(include(0)), files).run("qhelp", "render", PAGE);
  expect(stdout).toContain(`${"> ".repeat(61)}a\n`);
});

test("refuses a page, or a query, that cannot be read", async () => {
  await expectRefusal(withPage("a".repeat(2 ** 20 + 1)), `${PAGE}:1:1`, "unreadable-file", "1 MiB");
  await expectRefusal(withPage(help(""), { "src/Page.ql": "a\0b" }), "src/Page.ql:1:1", "unreadable-file", "binary");
});

test("a damaged file gives problems within its text, and never an exception", () => {
  const whole = overview('<p>😀 <a href="u">&le;</a><![CDATA[a]]><!-- b --></p><ul><li><sample src="A"/></li></ul>');
  const place = fc.nat(whole.length);
  const damage = fc.property(place, fc.nat(9), fc.constantFrom(..."<>&\"'/![ ", "", "</p>"), (at, length, put) => {
    const text = whole.slice(0, at) + put + whole.slice(at + length);
    return faultsOf(text).every(({ line, column }) => column >= 1 && column <= text.split("\n")[line - 1].length + 1);
  });
  fc.assert(damage, { seed: 4, numRuns: 1000 });
});

test("takes a declaration in a comment for a comment", () => {
  const prolog = '<!DOCTYPE qhelp [<!-- <!ENTITY a "b"> -->]>';
  expect(faultsOf(`${prolog}<qhelp/>`)).toEqual([]);
  expect(faultsOf(`${prolog}<qhelp>&a;</qhelp>`)[0].problem).toContain("&a;");
});
