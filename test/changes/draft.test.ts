import { expect, test } from "vitest";
import { note } from "../support/packs.js";
import type { Scratch } from "../support/scratch.js";
import { branch, query } from "./support.js";

const FILE = "lib/Flow.qll";
const predicate = (name: string, annotation = "") => `/** Holds. */\n${annotation} predicate ${name}() { none() }\n`;
const BASE = { [FILE]: predicate("gone") + predicate("aging"), "src/Old.ql": query("toy/old") };
const EDITS = {
  [FILE]: predicate("aging", "deprecated") + predicate("fresh"),
  "src/Old.ql": query("toy/old", { precision: "low" }),
  "src/New.ql": query("toy/new", { name: "Odd behaviour of <script> and *stars*" }),
};

async function drafted(workspace: Scratch, ...args: string[]) {
  const { status, stdout, stderr } = await workspace.run("new", "--from-diff", "--base", "main", ...args);
  expect([status, stderr]).toEqual([0, ""]);
  const files = stdout.trim().split("\n");
  return Object.fromEntries(files.map((file) => [file.replace(/\d{4}-\d\d-\d\d-/, ""), workspace.read(file)]));
}

const noteFindings = async (workspace: Scratch) =>
  (await workspace.findings("check", "--base", "main")).filter(({ file, rule }) => /note/.test(file + rule));

test("a note is drafted for each pack and category, and passes check", async () => {
  const workspace = branch(BASE, EDITS);
  expect(await drafted(workspace)).toMatchInlineSnapshot(`
    {
      "lib/change-notes/breaking-gone.md": "---
    category: breaking
    ---
    * Removed the predicate \`gone/0\`.
    ",
      "lib/change-notes/deprecated-aging.md": "---
    category: deprecated
    ---
    * Deprecated the predicate \`aging/0\`.
    ",
      "lib/change-notes/feature-fresh.md": "---
    category: feature
    ---
    * Added the predicate \`fresh/0\`.
    ",
      "src/change-notes/newquery-toy-new.md": "---
    category: newQuery
    ---
    * Added the query \`toy/new\`. Its name is \`Odd behaviour of <script> and *stars*\`.
    ",
      "src/change-notes/querymetadata-toy-old.md": "---
    category: queryMetadata
    ---
    * Changed the query \`toy/old\`. Its \`@precision\` is now \`low\` instead of \`high\`.
    ",
    }
  `);
  expect(await noteFindings(workspace)).toEqual([]);
});

test("a pack and an id can be named, and a category that has a note is left out", async () => {
  const workspace = branch(BASE, { ...EDITS, "lib/change-notes/2025-01-01-mine.md": note("feature") });
  expect(Object.keys(await drafted(workspace, "lib", "--id", "flow"))).toEqual([
    "lib/change-notes/flow-breaking.md",
    "lib/change-notes/flow-deprecated.md",
  ]);
});

test("a second run writes nothing", async () => {
  const workspace = branch(BASE, EDITS);
  await drafted(workspace);
  const tree = workspace.tree();
  const stderr = expect.stringContaining("nothing to draft");
  expect(await workspace.run("new", "--from-diff", "--base", "main")).toEqual({ status: 0, stdout: "", stderr });
  expect(workspace.tree()).toEqual(tree);
});

test("the drafts go to the one folder that all packs share, with its marker", async () => {
  const workspace = branch(
    { ...BASE, "qlpress.yml": 'notes:\n  folder: notes\n  marker: "-"\n' },
    { [FILE]: null, "src/Old.ql": null },
  );
  expect(Object.values(await drafted(workspace))).toEqual([
    note("breaking", "- Removed the module `Flow`.\n- Removed the query `toy/old`.\n"),
  ]);
  expect(await noteFindings(workspace)).toEqual([]);
});

test("a long list is cut, and says so", async () => {
  const many = Array.from({ length: 130 }, (_, index) => predicate(`step${index}`)).join("");
  const [text] = Object.values(await drafted(branch({ [FILE]: many }, { [FILE]: "" })));
  expect(text).toMatch(/`step99\/0`\.\n\* Made 30 more changes of this kind\.\n$/);
});

test.each([
  [["--message", "Fixed."], /cannot be used with/],
  [["--base", "nowhere"], /"nowhere" is not a branch/],
])("%j is an error", async (args, message) => {
  const stderr = expect.stringMatching(message);
  expect(await branch(BASE, EDITS).run("new", "--from-diff", ...args)).toMatchObject({ status: 2, stderr });
});
