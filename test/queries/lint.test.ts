import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { QUERY_RULES } from "../../src/queries/linter.js";
import { describeRules } from "../support/rule-examples.js";
import { places, query, SUITE, withFiles } from "./support.js";

describeRules("queries", "Query and suite rules", QUERY_RULES);

const cures = async (tags) => (await withFiles({ "src/A.ql": query("a", tags) }).findings()).map(({ cure }) => cure);

test.each([
  [{ kind: "path-problme" }, '"path-problem"'],
  [{ precision: "High" }, '"high"'],
  [{ precision: "" }, "very-low, low"],
  [{ "problem.severity": "info" }, "recommendation, warning or error"],
  [{ "security-severity": "10.1" }, "0.0 to 10.0"],
  [{ "security-severity": "7,5" }, "0.0 to 10.0"],
  [{ id: "java/Zip Slip" }, "lowercase"],
  [{ id: "java/" }, "lowercase"],
  [{ tags: "cwe-79" }, "external/cwe/cwe-079"],
  [{ tags: "external/cwe/079" }, "external/cwe/cwe-079"],
  [{ tags: "external/cwe/cwe-079," }, "external/cwe/cwe-079"],
  [{ tags: "style, naming" }, "white space"],
  [{ tags: "securty" }, '"security"'],
  [{ tag: "style" }, "@tags"],
  [{ "problem-severity": "error" }, "@problem.severity"],
  [{ tags: "security", "security.severity": "7.5" }, "@security-severity"],
  [{ precision: "high\n * @precision low" }, "Keep one"],
])("%j is one fault", async (tags, words) => expect(await cures(tags)).toEqual([expect.stringContaining(words)]));

test.each([
  { tags: "readability external/cert/id/a", "sub-severity": "high", owner: "Someone", severity: "warning" },
  { tags: "security experimental" },
  { tags: "security", kind: "table" },
  { "security-severity": "10.0", "security.severity": "Low" },
])("%j is right", async (tags) => expect(await cures(tags)).toEqual([]));

test.each([
  ["a duplicate id with help", { "src/Z.ql": query("old"), "src/Z.md": "" }, "src/Z.ql:3 qhelp-duplicate-id"],
  ["a duplicate id with none", { "src/Z.ql": query("old") }, "src/Z.ql:3 query-duplicate-id"],
  [
    "a misspelled name",
    { "src/Z.ql": query("z").replace("@name", "@nmae"), "src/Z.md": "" },
    "src/Z.ql:2 qhelp-metadata",
  ],
  ["a query that is not text", { "src/Z.ql": "\0a\0\0b", "src/Z.md": "" }, "src/Z.ql:1 unreadable-file"],
  ["an extension in capitals", { "src/Z.QL": "" }, "src/Z.QL:1 file-name"],
  ["a suite with two extensions", { "src/z.qls.yml": "" }, "src/z.qls.yml:1 file-name"],
  [
    "a default suite that is gone",
    { "more/qlpack.yml": "name: a/b\ndefaultSuiteFile: a.qls" },
    "more/qlpack.yml:2 suite-reference",
  ],
])("%s gives one finding", async (_, files, expected) => {
  expect(places(await withFiles(files).findings())).toEqual([expected]);
});

describe("a duplicate id", () => {
  const COPY = { "src/Z.ql": query("old") };
  const WITH_HELP = { ...COPY, "src/Z.md": "" };
  const found = async (files, rules: string, ...args: string[]) => {
    const findings = await withFiles({ ...files, "qlpress.yml": `rules: {${rules}}` }).findings("lint", ...args);
    return findings.map(({ rule, severity }) => `${rule} ${severity}`);
  };

  test("is found by the queries feature alone, also with help", async () => {
    expect(await found(WITH_HELP, "", "--only", "queries")).toEqual(["query-duplicate-id warning"]);
  });

  test.each([COPY, WITH_HELP])("does not come back under another name when it is turned off", async (files) => {
    expect(await found(files, "qhelp-duplicate-id: off")).toEqual([]);
    expect(await found(files, "qhelp-duplicate-id: off", "--only", "queries")).toEqual([]);
  });

  test("keeps the severity that config gave it, unless its own rule has a setting", async () => {
    expect(await found(COPY, "qhelp-duplicate-id: error")).toEqual(["query-duplicate-id error"]);
    expect(await found(COPY, "qhelp-duplicate-id: off, query-duplicate-id: warning")).toEqual([
      "query-duplicate-id warning",
    ]);
  });

  test("is silenced by one comment", async () => {
    const silenced = `// qlpress-ignore qhelp-duplicate-id\n${query("old")}`;
    expect(await found({ ...WITH_HELP, "src/Z.ql": silenced }, "")).toEqual([]);
  });
});

describe("check", () => {
  const BASE = { [SUITE]: "- query: [Old.ql, Gone.ql]\n", "src/b.qls": "- queries: .\n- exclude: {id: java/xss}\n" };

  test.each([
    [
      "a suite that lost a file",
      (w) => fs.rmSync(w.path("src/Old.ql")),
      ["src/README.md:1 query-table", `${SUITE}:1 suite-reference`],
    ],
    [
      "a filter that lost its id",
      (w) => w.write({ "src/web/Xss.ql": query("new") }),
      ["src/README.md:1 query-table", "src/b.qls:2 suite-reference"],
    ],
    [
      "an old fault of a suite that changed",
      (w) => w.write({ [SUITE]: `${BASE[SUITE]}# More.` }),
      [`${SUITE}:1 suite-reference`],
    ],
    ["no old fault elsewhere", (w) => w.write({ "more/Extra.ql": query("more") }), []],
  ])("finds %s", async (_, edit, expected) => {
    const workspace = withFiles(BASE);
    await workspace.run("queries", "list", "acme/queries", "--update", "src/README.md");
    const base = workspace.commit();
    edit(workspace);
    const findings = await workspace.findings("check", "--base", base, "--no-gate");
    expect(places(findings.filter(({ rule }) => !rule.startsWith("note-")))).toEqual(expected);
  });
});
