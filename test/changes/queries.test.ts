import { describe, expect, test } from "vitest";
import { manifest } from "../support/packs.js";
import { branch, changesOf, diffOf, query, type Edits } from "./support.js";

const FILE = "src/Dead.ql";
const BASE = { [FILE]: query("toy/dead", { tags: "a b" }) };

test.each<[string, Edits, string[]]>([
  ["added", { "src/New.ql": query("toy/new") }, ["newQuery: added toy/new"]],
  ["removed", { [FILE]: null }, ["breaking: removed toy/dead"]],
  ["moved", { [FILE]: null, "src/more/Dead.ql": BASE[FILE] }, []],
  ["moved to experimental", { [FILE]: null, "src/experimental/Dead.ql": BASE[FILE] }, ["breaking: removed toy/dead"]],
  ["given another body and order of tags", { [FILE]: query("toy/dead", { tags: "b a" }).replace("1", "2") }, []],
  [
    "given another precision",
    { [FILE]: query("toy/dead", { tags: "a b", precision: "low" }) },
    ["queryMetadata: changed toy/dead"],
  ],
  ["deprecated", { [FILE]: query("toy/dead", { tags: "a b", deprecated: "" }) }, ["deprecated: deprecated toy/dead"]],
  ["given another id", { [FILE]: query("toy/gone") }, ["breaking: removed toy/dead", "newQuery: added toy/gone"]],
  [
    "given another id that names the old one",
    { [FILE]: query("toy/gone", { "previous-id": "toy/dead" }) },
    ["queryMetadata: changed toy/dead"],
  ],
  ["made unreadable", { [FILE]: Buffer.of(1, 0, 0, 2, 3) }, []],
])("a query is %s", async (_title, edits, expected) => {
  expect(await changesOf(branch(BASE, edits))).toEqual(expected);
});

describe("suites", () => {
  const SUITES = {
    ...BASE,
    "src/Noisy.ql": query("toy/noisy", { precision: "low" }),
    "src/qlpack.yml": manifest("acme/toy-queries", { defaultSuiteFile: "suites/default.qls" }),
    "src/suites/default.qls": "- queries: .\n- apply: suites/precise.yml\n",
    "src/suites/precise.yml": "- include:\n    precision: high\n",
    "src/suites/all.qls": "- queries: .\n",
  };
  const LOWERED = { [FILE]: query("toy/dead", { tags: "a b", precision: "medium" }) };

  test.each<[string, Edits, string[]]>([
    ["a lower precision", LOWERED, ["toy/dead left src/suites/default.qls"]],
    ["a higher precision", { "src/Noisy.ql": query("toy/noisy") }, ["toy/noisy entered src/suites/default.qls"]],
    ["a new query", { "src/New.ql": query("toy/new", { precision: "low" }) }, ["toy/new entered src/suites/all.qls"]],
    ["a deleted query", { "src/Noisy.ql": null }, ["toy/noisy left src/suites/all.qls"]],
    ["a moved query", { [FILE]: null, "src/more/Dead.ql": BASE[FILE] }, []],
    [
      "an edited selector",
      { "src/suites/precise.yml": "- include:\n    precision: low\n" },
      ["toy/dead left src/suites/default.qls", "toy/noisy entered src/suites/default.qls"],
    ],
    ["a new suite", { "src/suites/new.qls": "- queries: .\n" }, []],
    ["a suite that can no longer be read", { "src/suites/all.qls": "- queries: [" }, []],
  ])("%s", async (_title, edits, expected) => {
    const { suites } = await diffOf(branch(SUITES, edits));
    expect(suites.map(({ query, change, suite }) => `${query} ${change} ${suite}`)).toEqual(expected);
  });

  test("a pack's default suite can be replaced", async () => {
    const edits = { "src/qlpack.yml": manifest("acme/toy-queries", { defaultSuiteFile: "suites/all.qls" }) };
    expect((await diffOf(branch(SUITES, edits))).suites).toMatchObject([{ query: "toy/noisy", change: "entered" }]);
  });

  test("check shows a query that leaves a suite, with the reason, in its summary, its JSON and the step summary", async () => {
    const workspace = branch(SUITES, LOWERED);
    workspace.env = { GITHUB_STEP_SUMMARY: workspace.path("../summary.md") };
    const { stdout } = await workspace.run("check", "--base", "main");
    expect(stdout).toMatch(/Suites\n +left +default\.qls.*toy\/dead\n +src\/suites\/precise\.yml:\d+: .*medium/);
    expect(workspace.read("../summary.md")).toMatch(/<code>toy\/dead<\/code><\/td><td>left default\.qls.*precise\.yml/);
    const { suites } = JSON.parse((await workspace.run("check", "--base", "main", "--format", "json")).stdout);
    expect(suites).toMatchObject([{ suite: "src/suites/default.qls", change: "left", query: "toy/dead", file: FILE }]);
  });
});
