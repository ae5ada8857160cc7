import fs from "node:fs";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { EXAMPLE } from "../../src/schemas/rules/example.js";
import { Scratch } from "../support/scratch.js";

const note = (text: string) => `---\ncategory: fix\n---\n* ${text}\n`;
const query = (id: string) =>
  `/**\n * @name Query ${id}\n * @description Finds things.\n * @kind problem\n * @id toy/${id}\n` +
  " * @problem.severity warning\n * @precision high\n */\nimport toy\nselect 1\n";
const help = (body: string) => `<qhelp>\n<overview>\n<p>Text.</p>\n${body}\n</overview>\n</qhelp>\n`;
const section = (version: string) => `## ${version}\n\n### Bug Fixes\n\n* Fixed a crash.\n`;
const title = (text: string) => `${text}\n${"=".repeat(text.length)}\n\n`;

/** A workspace with no findings, whose files use each other in every way that qlpress knows. */
const FILES: Record<string, string> = {
  ...EXAMPLE.complete,
  "qlpress.yml": "library:\n  guides:\n    docs/**: acme/toy-all\n",
  "lib/qlpack.yml": "name: acme/toy-all\nversion: 1.1.0\nlibrary: true\n",
  "lib/codeql-pack.release.yml": "lastReleaseVersion: 1.1.0\n",
  "lib/CHANGELOG.md": `${section("1.1.0")}\n${section("1.0.0")}`,
  "lib/change-notes/released/1.0.0.md": section("1.0.0"),
  "lib/change-notes/released/1.1.0.md": section("1.1.0"),
  "lib/change-notes/2024-01-01-one.md": note("Fixed the first thing."),
  "lib/change-notes/2024-01-02-two.md": note("Repaired something else."),
  "lib/toy.qll": "import toy.Calls\n",
  "lib/toy/Calls.qll": "import Exprs\nclass Call extends Expr {\n  Expr getArgument(int i) { none() }\n}\n",
  "lib/toy/Exprs.qll": "class Expr extends int {\n  Expr getParent() { none() }\n}\n",
  "src/qlpack.yml": "name: acme/toy-queries\nversion: 1.0.0\ndependencies:\n  acme/toy-all: ${workspace}\n",
  "src/One.ql": query("one"),
  "src/One.qhelp": help(
    '<sample src="samples/bad.c"/>\n<include src="Shared.inc.qhelp"/>\n<img src="flow.png" alt="Flow"/>',
  ),
  "src/Shared.inc.qhelp": '<qhelp>\n<fragment>\n<sample src="samples/good.c"/>\n</fragment>\n</qhelp>\n',
  "src/Two.ql": query("two"),
  "src/Two.md": "## Overview\n\n![Chart](chart.png)\n\nSee [the sample](samples/bad.c).\n",
  "src/Three.ql": query("three"),
  "src/Three.qhelp": help('<p><a href="One.qhelp">More</a></p>'),
  "src/samples/bad.c": "// Start\nint bad;\n// End\n",
  "src/samples/good.c": "int good;\n",
  "src/flow.png": "PNG",
  "src/chart.png": "PNG",
  "src/suites/all.qls": "- query: One.ql\n- apply: suites/filter.yml\n- import: suites/more.qls\n",
  "src/suites/more.qls": "- queries: .\n- exclude:\n    id: toy/two\n",
  "src/suites/filter.yml": "- include:\n    kind: problem\n",
  "docs/index.rst": `${title("Guides")}.. toctree::\n\n   calls\n   flow\n   notes\n   more\n\nSee :ref:\`arguments\`.\n`,
  "docs/calls.rst":
    `.. _arguments:\n\n${title("Calls")}.. include:: ../parts/terms.txt\n\nUse |tool|.\n\n.. code-block:: ql\n\n` +
    "   import toy\n   from Call call\n   select call.getArgument(0).getParent()\n",
  "docs/flow.rst":
    `${title("Flow")}.. image:: ../images/flow.*\n\n.. literalinclude:: ../src/samples/bad.c\n` +
    "   :start-after: // Start\n\nSee :doc:`calls`.\n",
  "docs/notes.md": "# Notes\n\n![Logo](../images/logo.png)\n\nSee [calls](calls.rst) and [the end](more.md#the-end).\n",
  "docs/more.md": "# More\n\n## The end\n\nSee [a query](../src/Two.ql).\n",
  "parts/terms.txt": ".. include:: ../parts/deeper.txt\n",
  "parts/deeper.txt": ".. |tool| replace:: the tool\n",
  "images/flow.png": "PNG",
  "images/logo.png": "PNG",
};

type Edit = (text: string, pick: number) => string | Buffer | undefined;
const replaceOne =
  (pattern: RegExp, replace: (found: string) => string): Edit =>
  (text, pick) => {
    const all = [...text.matchAll(pattern)];
    const found = all[pick % all.length];
    return found ? text.slice(0, found.index) + replace(found[0]) + text.slice(found.index + found[0].length) : text;
  };
const EDITS: Record<string, Edit> = {
  delete: () => undefined,
  empty: () => "",
  binary: () => Buffer.of(1, 0, 0, 2, 3),
  "drop a line": replaceOne(/.+\n/g, () => ""),
  "misspell a word": replaceOne(/\w+/g, (word) => `${word}x`),
  "copy a neighbor": (text, pick) => {
    const alike = Object.values(FILES).filter((other) => other !== text && other.slice(0, 4) === text.slice(0, 4));
    return alike[pick % alike.length] ?? text;
  },
};
const RENAMES: Record<string, (file: string) => string> = {
  rename: (file) => file.replace(/(\.\w+)$/, "2$1"),
  "rename to capitals": (file) => file.replace(/\.\w+$/, (extension) => extension.toUpperCase()),
};

let workspace: Scratch;
let base: string;
beforeAll(() => void (base = (workspace = new Scratch(FILES)).commit()));
afterAll(() => workspace.remove());

/** Of two files that clash, check may name only the one that the branch touched. */
const findingsOf = async (...args: string[]) =>
  (await workspace.findings(...args)).map(({ file, rule }) => (rule.includes("duplicate") ? rule : `${file} ${rule}`));

test("the workspace starts with no findings", async () => expect(await workspace.findings()).toEqual([]));

test("check finds whatever lint finds after random edits, renames and deletions", { timeout: 180_000 }, async () => {
  const files = Object.keys(FILES).filter((file) => file !== "qlpress.yml");
  const kinds = [...Object.keys(EDITS), ...Object.keys(RENAMES)];
  const step = fc.record({ file: fc.constantFrom(...files), kind: fc.constantFrom(...kinds), pick: fc.nat(99) });
  let faulty = 0;
  const property = fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 3 }), async (steps) => {
    workspace.git("clean", "-fdq");
    workspace.git("checkout", "--quiet", ".");
    for (const { file, kind, pick } of steps) {
      const content = RENAMES[kind] ? FILES[file] : EDITS[kind]!(FILES[file]!, pick);
      fs.rmSync(workspace.path(file), { force: true });
      if (content !== undefined) workspace.write({ [RENAMES[kind]?.(file) ?? file]: content });
    }
    const [linted, checked] = [await findingsOf("lint"), await findingsOf("check", "--base", base)];
    if (linted.length > 0) faulty++;
    const missed = linted.filter((finding) => !checked.includes(finding));
    expect(missed).toEqual([]);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 20_261), numRuns: 60 });
  expect(faulty).toBeGreaterThan(30);
});
