import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { JAVA_PACKS, note } from "../support/packs.js";
import { SAVED_FORMS } from "../support/saved-forms.js";
import { scratch } from "../support/scratch.js";

const FOLDER = "java/ql/src/change-notes";
const NOTE = `${FOLDER}/2025-03-04-zip.md`;

async function fixed(files, ...paths: string[]) {
  const workspace = scratch({ ...JAVA_PACKS, ...files });
  const { status } = await workspace.run("lint", "--fix", ...paths);
  const notes = Object.entries(workspace.tree()).filter(([file]) => file.startsWith(FOLDER));
  return { workspace, status, notes: Object.fromEntries(notes) };
}

test.each([
  ["- One.\n  - Nested.\n+ Two.\n", "* One.\n  - Nested.\n* Two.\n"],
  ["1. One.\n2. Two.\n", "* One.\n* Two.\n"],
  ["  * One\n    more.\n    - Nested.\n  * Two.\n", "* One\n  more.\n  - Nested.\n* Two.\n"],
  ["    - One.\n    - Two.\n", "* One.\n* Two.\n"],
  ["*\tOne.\n", "* One.\n"],
  ["*Fixed one.\n*fixed two.\n", "* Fixed one.\n* fixed two.\n"],
  ["• One.\n• Two.\n", "* One.\n* Two.\n"],
  ["\u00A0* One.\n", "* One.\n"],
  ["* One.\n * Two.\n - Three.\n", "* One.\n* Two.\n* Three.\n"],
  ["*\u00A0One.\n", "* One.\n"],
  ["*One* thing.\n", "* *One* thing.\n"],
  ["\nBehaviour of `behaviour`\nis ANALYSED.", "\n* Behavior of `behaviour`\nis ANALYZED."],
])("%j becomes %j", async (before, after) => {
  expect(await fixed({ [NOTE]: note("fix", before) })).toMatchObject({
    status: 0,
    notes: { [NOTE]: note("fix", after) },
  });
});

test.each([
  ["a heading", note("fix", "# Fixes\n* One.\n")],
  ["an introduction", note("fix", "Changes:\n\n* One.\n")],
  ["an option", note("fix", "-Werror is accepted.\n")],
  ["a year", note("fix", "2024. That was the year.\n")],
  ["a table", note("fix", "| A |\n| - |\n")],
  ["a guess at a category", note("deprected")],
])("%s has no one right answer, and is left", async (_, text) => {
  expect(await fixed({ [NOTE]: text })).toMatchObject({ status: 1, notes: { [NOTE]: text } });
});

test("one repair leads to the next, and a named file is followed to its new name", async () => {
  const file = `${FOLDER}/2025-3-4 zip colour.txt`;
  const { status, notes } = await fixed({ [file]: '\n—\ncategory: "Minor_Analysis" # why\n—\n - Colour.\n' }, file);
  expect([status, notes]).toEqual([
    0,
    { [`${FOLDER}/2025-03-04-zip-color.md`]: '---\ncategory: "minorAnalysis" # why\n---\n* Color.\n' },
  ]);
});

test.each(["2025-03-04-zip", "2025-03-04-zip.md.", "2025-03-04-zip.MD", "2025-03-04-zip .md", "2025-03-04_zip.md"])(
  "%s is renamed",
  async (name) => expect((await fixed({ [`${FOLDER}/${name}`]: note() })).notes).toEqual({ [NOTE]: note() }),
);

test.each(["2025-03-04-zip.md~", "2025-03-04-zip.md.orig", "2025-03-04-zip.bak"])(
  "%s is not made a note",
  async (name) => {
    const files = { [`${FOLDER}/${name}`]: note() };
    expect(await fixed(files)).toMatchObject({ status: 1, notes: files });
  },
);

test("a rename never overwrites, nor do two take one name", async () => {
  const [one, two, three] = ["* One.\n", "* Two.\n", "* Three.\n"].map((text) => note("fix", text));
  const taken = { [`${FOLDER}/2025-03-04-ZIP.md`]: one, [`${FOLDER}/2025-03-04-zip`]: two };
  expect(await fixed(taken)).toMatchObject({ status: 1, notes: taken });
  const { notes } = await fixed({ [`${FOLDER}/2025-03-04-zip`]: two, [`${FOLDER}/2025-03-04-zip.txt`]: three });
  expect(notes).toEqual({ [NOTE]: two, [`${FOLDER}/2025-03-04-zip.txt`]: three });
});

test.each(Object.entries(SAVED_FORMS))("a note saved as %s stays so", async (_, save) => {
  const { workspace } = await fixed({ [NOTE]: save(note("fix", "- The café’s colour.\n")) });
  expect(fs.readFileSync(workspace.path(NOTE))).toEqual(save(note("fix", "* The café’s color.\n")));
});

test("a rule that is off repairs nothing", async () => {
  const text = note("fix", "* Colour.\n");
  expect((await fixed({ [NOTE]: text, "qlpress.yml": "rules:\n  american-english: off\n" })).notes).toEqual({
    [NOTE]: text,
  });
});

test("--fix is idempotent, and leaves code spans and other words alone", async () => {
  const word = fc.constantFrom(
    "colour",
    "Modelling",
    "plain",
    "`colour`",
    "``a ` - analyse``",
    "[centre](a/centre)",
    "*grey*",
  );
  const line = fc.tuple(
    fc.constantFrom("* ", "- ", " + ", "   * ", "1. ", "  ", "", "\n"),
    fc.array(word, { minLength: 1 }),
  );
  const description = fc
    .array(line, { minLength: 1, maxLength: 5 })
    .map((lines) => lines.map(([start, words]) => start + words.join(" ")).join("\n"));
  const texts = fc.sample(description, { seed: 3, numRuns: 200 }).map((text) => note("fix", text));
  const files = Object.fromEntries(texts.map((text, index) => [`${FOLDER}/2025-03-04-n${index}.md`, text]));

  const { workspace, notes } = await fixed(files);
  const untouchable = (text: string) => text.match(/``.*?``|`.*?`|\(a\/centre\)|plain/g);
  for (const [file, text] of Object.entries(files)) expect(untouchable(notes[file])).toEqual(untouchable(text));
  expect(Object.keys(files).filter((file) => notes[file] !== files[file]).length).toBeGreaterThan(150);

  const once = workspace.tree();
  const { stdout } = await workspace.run("lint", "--fix", "--format", "json");
  expect([workspace.tree(), JSON.parse(stdout).fixed]).toEqual([once, []]);
});
