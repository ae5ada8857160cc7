import { describe, expect, test } from "vitest";
import { queryCatalog } from "../../src/queries/index.js";
import { openRevision } from "../../src/workspace/revision.js";
import { manifest } from "../support/packs.js";
import { listed, places, query, SUITE, withFiles } from "./support.js";

const ALL = "- queries: .\n";
const lint = (workspace) => workspace.findings("lint", "--only", "queries");

test.each([
  ["nothing but comments", "# Empty.\n", ""],
  ["a folder", "- queries: web\n", "log xss"],
  ["files", "- query: [Old.ql, ./web/Log.ql]\n- query: Old.ql\n", "log old"],
  ["a folder of another pack", "- queries: .\n  from: acme/more\n  version: ^1.0.0\n", "extra"],
  ["a pack's default suite", "- qlpack: acme/queries\n", "old xss"],
  ["a pack with no default suite", "- qlpack: acme/more\n", "extra"],
  ["every key of a filter", `${ALL}- include: {kind: problem, precision: high}`, "xss"],
  ["either of two includes", `${ALL}- include: {kind: table}\n- include: {precision: low}`, "log old"],
  ["an include after an exclude", `${ALL}- exclude: {kind: problem}\n- include: {id: java/log}`, "log old"],
  ["an empty exclude", "- import: suites/default.qls\n- exclude: {}\n- include: {kind: problem}", "xss"],
  ["any tag", `${ALL}- include: {tags contain: [logging, /cwe-0\\d+$/]}`, "log xss"],
  ["all tags", `${ALL}- include: {tags contain all: [security, logging]}`, ""],
  ["a path", `${ALL}- exclude: {query path: /^web\\//}`, "old"],
  ["a file name", `${ALL}- include: {query filename: Log.ql}`, "log"],
  ["a key with no value", `${ALL}- exclude: {deprecated: //}`, "log xss"],
  ["a number, as it is written", `${ALL}- include: {security-severity: 7.0}`, "xss"],
  ["a pattern with Java's flags", `${ALL}- include: {name: /(?i)\\QXSS\\E/}`, "xss"],
  ["a pattern that looks ahead", `${ALL}- include: {id: /java\\/(?!xss)/}`, "log old"],
  ["filters of another pack", `${ALL}- apply: alerts.yml\n  from: acme/more`, "log xss"],
  ["an alias", `${ALL}- exclude: &a {kind: table}\n- exclude: *a`, "log xss"],
])("a suite selects by %s", async (_, text, expected) => {
  const workspace = withFiles({ [SUITE]: text });
  expect(await listed(workspace, SUITE)).toBe(expected);
  expect(await lint(workspace)).toEqual([]);
});

test.each(["defaultSuite:\n  - query: Extra.ql\n", "defaultSuite:\n  query: Extra.ql\n"])(
  "a manifest holds %j",
  async (text) => {
    const more = { "more/qlpack.yml": manifest("acme/more") + text, "more/Not.ql": query("not") };
    expect(await listed(withFiles({ ...more, [SUITE]: "- qlpack: acme/more" }), SUITE)).toBe("extra");
  },
);

test("a pack outside the workspace is named, and is not a fault", async () => {
  const workspace = withFiles({ [SUITE]: `${ALL}- qlpack: codeql/java-queries\n- exclude: {id: java/other}` });
  const { status, stdout, stderr } = await workspace.run("queries", "list", SUITE);
  expect([status, stdout, stderr]).toEqual([
    0,
    expect.stringContaining("3 queries"),
    expect.stringContaining("codeql/java-queries is not"),
  ]);
  expect(await lint(workspace)).toEqual([]);
});

test.each([
  ["queries: .", 1, "syntax", "YAML list"],
  ["- queries .", 1, "syntax", "not an instruction"],
  [`${ALL}- exclude:\n  id: java/xss`, 3, "syntax", "Indent it"],
  [`${ALL}- exclude:\n  - id: java/xss`, 2, "syntax", "mapping of conditions"],
  [`${ALL}- from: acme/more`, 2, "syntax", "does not belong"],
  [`${ALL}  include: {kind: table}`, 2, "syntax", "in one instruction"],
  ["- query:\n", 1, "syntax", "no value"],
  ["- import: [a.qls]", 1, "syntax", "list where text"],
  [`${ALL}- include:\n    id: {a: b}`, 3, "syntax", "mapping where text"],
  [`${ALL}- include:\n    id: /(/`, 3, "syntax", "regular expression"],
  [`${ALL}- include:\n    precision: very high`, 3, "syntax", '"very-high"'],
  ["-\u00a0queries: .", 1, "syntax", "no-break space"],
  ["- queries: Web", 1, "reference", '"web"'],
  ["- import: default.qls", 1, "reference", '"suites/default.qls"'],
  ["- query: web", 1, "reference", '"queries"'],
  ["- import: Old.ql", 1, "reference", '"query"'],
  ["- query: web\\Xss.ql", 1, "reference", "backslash"],
  ["- queries: ../..", 1, "reference", "outside the workspace"],
  [`${ALL}- apply: suites/a.qls`, 2, "reference", "cycle"],
  [`${ALL}- exclude:\n    id:\n      - java/xss\n      - java/old-log`, 5, "reference", '"java/log"'],
  [`${ALL}- exclude:\n    query path: web/XSS.ql`, 3, "reference", '"web/Xss.ql"'],
])("%j is a fault at line %i", async (text, line, rule, words) => {
  const findings = await lint(withFiles({ [SUITE]: text }));
  expect(places(findings)).toEqual([`${SUITE}:${line} suite-${rule}`]);
  expect(findings[0].message).toContain(words);
});

describe("a suite cannot hang or crash a run", () => {
  const series = (length, text) =>
    Object.fromEntries(Array.from({ length }, (_, n) => [`src/${1000 + n}.qls`, text(n)]));

  test("with a cycle, which is one finding", async () => {
    const workspace = withFiles({
      [SUITE]: "- qlpack: acme/queries",
      "src/suites/default.qls": "- import: suites/a.qls",
    });
    expect(places(await lint(workspace))).toEqual([`${SUITE}:1 suite-reference`]);
    expect((await workspace.run("queries", "list", SUITE)).status).toBe(1);
  });

  test("with imports that double", async () => {
    const workspace = withFiles(
      series(50, (n) => (n < 49 ? `- import: ${1001 + n}.qls\n`.repeat(2) : "- queries: web")),
    );
    expect(await listed(workspace, "src/1000.qls")).toBe("log xss");
  });

  test.each([
    ["applies that double", series(30, (n) => (n < 29 ? `- apply: ${1001 + n}.qls\n`.repeat(2) : ALL)), "10,000"],
    ["a long chain of imports", series(70, (n) => (n > 0 ? `- import: ${999 + n}.qls` : ALL)), "64 levels"],
  ])("with %s", async (_, files, words) => {
    expect((await lint(withFiles(files)))[0].problem).toContain(words);
  });

  test.each([
    ["/^(a+)+$/", 0, ""],
    ["/^(?=a)(a+)+$/", 1, "more than a second"],
  ])("with the pattern %s", async (pattern, status, words) => {
    const workspace = withFiles({
      [SUITE]: `${ALL}- include:\n    name: ${pattern}`,
      "src/A.ql": query("a", { name: `${"a".repeat(60)}!` }),
    });
    expect(await workspace.run("queries", "list", SUITE)).toEqual({
      status,
      stdout: "0 queries.\n",
      stderr: expect.stringContaining(words),
    });
  });
});

test("a suite resolves at a commit", async () => {
  const workspace = withFiles();
  workspace.commit();
  const now = await workspace.write({ "src/web/Xss.ql": query("xss", { precision: "medium" }) }).open();
  const idsAt = async (revision) =>
    (await queryCatalog(revision))
      .suite("src/suites/default.qls")
      .queries()
      .map(({ id }) => id);
  expect(await idsAt(await openRevision(now, "HEAD"))).toEqual(["java/old", "java/xss"]);
  expect(await idsAt(now)).toEqual(["java/old"]);
});

test("qhelp render takes a suite", async () => {
  const workspace = withFiles({ "src/web/Xss.md": "In.", "src/web/Log.md": "Out." });
  expect((await workspace.run("qhelp", "render", "-o", "out", "src/suites/default.qls")).status).toBe(0);
  expect(Object.keys(workspace.tree()).filter((file) => file.startsWith("out/"))).toEqual(["out/web/Xss.md"]);
});
