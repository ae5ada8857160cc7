import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { JAVA_PACKS, manifest, note } from "../support/packs.js";
import { SAVED_FORMS } from "../support/saved-forms.js";
import { scratch } from "../support/scratch.js";

const FOLDER = "java/ql/src/change-notes";
const NOTE = `${FOLDER}/2025-03-04-zip.md`;

const lint = (files) => scratch({ ...JAVA_PACKS, ...files }).findings();
const brief = async (files) =>
  (await lint(files)).map(({ line, column, severity, rule }) => `${line}:${column} ${severity} ${rule}`);
const cures = async (files) => (await lint(files)).map(({ cure }) => cure);

describe("frontmatter", () => {
  test.each([
    ["blanks after the fences", "---  \ncategory: fix\n---\t\n* Fixed it.\n", []],
    ["an indented key", "---\n category: fix\n---\n* Fixed it.", []],
    ["a rule in the description", "---\ncategory: fix\n---\n* Fixed it:\n\n  ---\n", []],
    ["an empty file", "", ["1:1 error note-frontmatter"]],
    ["a script", "---js\n{ category: process.exit(9) }\n---\n* Fixed it.\n", ["1:1 error note-frontmatter"]],
    ["a long closing fence", "---\ncategory: fix\n----\n* Fixed it.\n", ["3:1 error note-frontmatter"]],
    ["no space after the colon", "---\ncategory:fix\n---\n* Fixed it.\n", ["2:1 error note-frontmatter"]],
    ["a list", "---\n- fix\n---\n* Fixed it.\n", ["2:1 error note-frontmatter"]],
    ["an open quote", '---\ncategory: "fix\n---\n* Fixed it.\n', ["2:15 error note-frontmatter"]],
    ["a key twice", "---\ncategory: fix\ncategory: fix\n---\n* Fixed it.\n", ["3:1 error note-frontmatter"]],
    ["an alias with no anchor", "---\ncategory: *fix\n---\n* Fixed it.\n", ["1:4 error note-frontmatter"]],
    ["blank lines first", "\n\n---\ncategory: fix\n---\n* Fixed it.\n", ["1:1 warning note-frontmatter"]],
    ["tags that are no list", "---\ncategory: fix\ntags: 3\n---\n* Fixed it.\n", ["3:7 warning note-frontmatter"]],
    ["only a comment", "---\n# soon\n---\n* Fixed it.\n", ["1:1 error note-category"]],
    ["an empty category", "---\ncategory:\n---\n* Fixed it.\n", ["2:1 error note-category"]],
    ["a misspelled key, once", "---\ncatgory: fix\n---\n* Fixed it.\n", ["2:1 error note-category"]],
    ["a list of categories", "---\ncategory: [fix]\n---\n* Fixed it.\n", ["2:11 error note-category"]],
    ["a name that every object has", note("__proto__"), ["2:11 error note-category"]],
  ])("%s", async (_, text, expected) => expect(await brief({ [NOTE]: text })).toEqual(expected));

  test("bad YAML is bad the second time too", async () => {
    const bad = "---\ncategory: [\n---\n* Fixed it.\n";
    const findings = await lint({ [NOTE]: bad, "java/ql/lib/change-notes/2025-03-04-zip.md": bad });
    expect(findings.map(({ rule }) => rule)).toEqual(["note-frontmatter", "note-frontmatter"]);
  });
});

test.each([
  ["feature", 'Use "newQuery", or move the note to java/ql/lib/change-notes.'],
  ["deprected", 'Use "deprecated".'],
  ["bug", 'Use "fix".'],
  ["removedQuery", 'Use "breaking".'],
  ["library", "Use one of breaking, deprecated, newQuery, queryMetadata, majorAnalysis, minorAnalysis or fix."],
])("the cure for category %s", async (category, cure) =>
  expect(await cures({ [NOTE]: note(category) })).toEqual([cure]),
);

describe("descriptions", () => {
  test.each([
    ["a lazy second line", "* Fixed a\ncrash.", []],
    ["a link definition and a comment", "* See [this].\n\n[this]: https://example.com\n<!-- why -->", []],
    ["an escaped backtick", "* Fixed \\` in names.", []],
    ["a closed fence", "* Write:\n  ```ql\n  - colour\n  ```", []],
    ["code tags and addresses", "* Fixed <code>colour</code> at <https://example.com/colour>.", []],
    ["nothing", "\n \n", ["3:4 error note-list"]],
    ["an empty second item", "* Fixed it.\n*", ["5:1 error note-list"]],
    ["a heading first", "# Fixes\n* Fixed it.", ["4:1 error note-list"]],
    ["each wrong marker", "* One.\n- Two.\n+ Three.", ["5:1 error note-list", "6:1 error note-list"]],
    ["a fence that a line falls out of", "* Write:\n  ```\nx\n  ```", ["5:3 warning note-list"]],
    ["a later item indented", "* One.\n * Two.", ["5:2 warning note-list"]],
    [
      "five items on a short name",
      ["Maps", "Slices", "Channels", "Closures", "Generics"].map((each) => `* ${each} in Go.`).join("\n"),
      [],
    ],
    ["an open fence", "* Write:\n  ```ql\n  x", ["5:3 warning note-list"]],
    ["an open comment", "* Fixed it.\n\n<!-- a --> <!-- b", ["6:12 warning note-list"]],
    ["an open comment in a fence", "* Write:\n  - ```\n    <!--\n    ```", []],
    ["a word after an escape", "* A \\* &amp; `colour` colour.", ["4:23 error american-english"]],
    [
      "a word after itself in a path",
      "* In a/colour/b.ql, *the*\n  colour_map and colour.",
      ["5:18 error american-english"],
    ],
    ["an item twice", "* Fixed it.\n* Fixed  it.", ["5:1 warning note-duplicate"]],
  ])("%s", async (_, text, expected) => expect(await brief({ [NOTE]: note("fix", text) })).toEqual(expected));
});

describe("names", () => {
  test.each([
    ["2025-03-04.md", "note-name", '"2025-03-04-what-changed.md"'],
    ["2025-03-04-zip.txt", "note-name", '"2025-03-04-zip.md"'],
    ["2025-03-04zip.md", "note-name", '"2025-03-04-zip.md"'],
    ["2025_03_04-zip.md", "note-name", '"2025-03-04-zip.md"'],
    ["2025-03-04-zip--slip.md", "note-name", '"2025-03-04-zip-slip.md"'],
    ["2025-03-04-café.md", "note-name", '"2025-03-04-cafe.md"'],
    ["2025-23-11-zip.md", "note-date", "did you mean 2025-11-23?"],
    ["2025-02-29-zip.md", "note-date", "day of the change"],
    ["2025-03-04-zip-behaviour.md", "american-english", '"behavior"'],
  ])("%s", async (name, rule, cure) => {
    expect(await lint({ [`${FOLDER}/${name}`]: note() })).toMatchObject([
      { rule, cure: expect.stringContaining(cure) },
    ]);
  });

  test("tomorrow is today somewhere", async () => {
    const tomorrow = new Date(Date.now() + 12 * 3600_000).toISOString().slice(0, 10);
    expect(await lint({ [`${FOLDER}/${tomorrow}-zip.md`]: note() })).toEqual([]);
  });
});

describe("places", () => {
  test.each([
    ["java/ql/extra/src/change-notes/2025-03-04-zip.md", "fix", FOLDER],
    ["java/ql/LIB/change-notes/2025-03-04-zip.md", "fix", "java/ql/lib/change-notes"],
    ["java/Change_Notes/zip.md", "feature", "java/ql/lib/change-notes"],
    [`${FOLDER}/released/1.0.0.md`, "fix", FOLDER],
    ["2025-03-04-zip.md", "newQuery", `such as ${FOLDER}`],
  ])("%s is stranded", async (file, category, folder) => {
    const findings = (await lint({ [file]: note(category) })).filter(({ severity }) => severity === "error");
    expect(findings).toMatchObject([{ rule: "note-path", cure: expect.stringContaining(`${folder}.`) }]);
  });

  test.each([
    [`${FOLDER}/.gitkeep`, ""],
    [`${FOLDER}/README.md`, "Notes go here."],
    ["java/old-change-notes/2020-01-01-zip.md", "lgtm\n* Old behaviour."],
    ["change-notes/1.24/analysis-java.md", "# Improvements"],
    ["exchange-notes/a.md", note("money")],
    ["blog/2025-03-04-zip.md", note("travel")],
    ["blog/2025-03-04-photo.png", "\0\x01\x02"],
    ["node_modules/a/change-notes/2025-03-04-zip.md", note()],
  ])("%s is no note", async (file, text) => expect(await lint({ [file]: text })).toEqual([]));

  test("a stranded note is found though its frontmatter is broken", async () => {
    expect(await brief({ "java/change-notes/a.md": "---\ncategory: fix\n ---\n* It." })).toEqual([
      "1:1 error note-path",
    ]);
  });

  test("an image among the notes is one fault", async () => {
    expect(await cures({ [`${FOLDER}/shot.png`]: "\0\x01\x02" })).toEqual([
      `Move it out of this folder, or add "${FOLDER}/shot.png" to the "ignore" list in qlpress.yml.`,
    ]);
  });

  test("a broken manifest is the fault, and not its notes' categories", async () => {
    const files = { "a/qlpack.yml": "library: [", "a/change-notes/2025-03-04-a.md": note("feature") };
    expect(await lint(files)).toMatchObject([{ rule: "pack-manifest" }]);
  });

  test("notes behind a symbolic link are linted as the pack's, and one that leaves is reported", async () => {
    const workspace = scratch({
      ...JAVA_PACKS,
      "notes/2025-03-04-a.md": note(),
      "notes/2025-03-04-b.md": note("bug", "* B."),
    });
    fs.symlinkSync("../../../notes", workspace.path(FOLDER));
    fs.symlinkSync(workspace.outside, workspace.path("java/ql/lib/change-notes"));
    expect(await workspace.findings()).toMatchObject([
      { file: "java/ql/lib/change-notes", rule: "unreadable-file" },
      { file: `${FOLDER}/2025-03-04-b.md`, rule: "note-category" },
    ]);
    expect((await workspace.run("release")).stderr).toContain("leads outside the workspace");
  });

  test.each(["change-notes.md", "change-notes-2025-03-04-a.md"])("%s is named if it has a category", async (name) => {
    expect(await brief({ [`java/ql/src/${name}`]: note() })).toEqual(["1:1 error note-path"]);
    expect(await brief({ [`java/ql/src/${name}`]: "# How to write notes\n" })).toEqual([]);
  });

  test("the archive holds only versions", async () => {
    expect(await brief({ [`${FOLDER}/released/old.md`]: "## Old" })).toEqual(["1:1 error note-path"]);
  });

  test("a pack that the workspace file leaves out is named", async () => {
    const findings = await lint({ "codeql-workspace.yml": "provide: [java/ql/lib/qlpack.yml]", [NOTE]: note() });
    expect(findings).toMatchObject([{ problem: expect.stringContaining("java/ql/src/qlpack.yml") }]);
  });

  test("with no manifest at all, the layout decides", async () => {
    const findings = await scratch({
      "go/ql/lib/change-notes/2025-03-04-a.md": note("feature"),
      "go/ql/src/change-notes/2025-03-04-b.md": note("feature"),
      "shared/util/src/change-notes/2025-03-04-c.md": note("feature"),
    }).findings();
    expect(findings.map(({ cure }) => cure)).toEqual([
      'Use "newQuery", or move the note to go/ql/lib/change-notes.',
      "Move it to shared/util/change-notes.",
    ]);
  });

  test("the manifest decides, whatever the layout", async () => {
    const files = { "go/ql/src/qlpack.yml": manifest("acme/go", { library: true }) };
    expect(await lint({ ...files, "go/ql/src/change-notes/2025-03-04-a.md": note("feature") })).toEqual([]);
  });
});

test("a note with no valid category is not compared with the others", async () => {
  const workspace = scratch({ ...JAVA_PACKS, [NOTE]: note(), [`${FOLDER}/2025-04-04-zip.md`]: note("bug") });
  expect(await workspace.findings()).toMatchObject([{ rule: "note-category" }]);
});

test("a note that exceeds a limit is named by the site, and not the changelog that would hold it", async () => {
  const workspace = scratch({ ...JAVA_PACKS, [NOTE]: note("fix", `* Fixed ${"<i>".repeat(300)}it.\n`) });
  expect(await workspace.run("site", "build")).toMatchObject({ status: 1, stderr: expect.stringContaining(NOTE) });
  expect((await workspace.run("site", "build")).stderr).not.toContain("CHANGELOG.md");
  expect(await workspace.findings("lint", NOTE)).toMatchObject([{ file: NOTE, rule: "unreadable-file" }]);
  expect(await workspace.run("release")).toMatchObject({ status: 1, stderr: expect.stringContaining(NOTE) });
});

test("a duplicate is reported in the note that is linted, even if it is the older", async () => {
  const workspace = scratch({ ...JAVA_PACKS, [NOTE]: note(), [`${FOLDER}/2025-04-04-zip.md`]: note() });
  expect(await workspace.findings("lint", NOTE)).toMatchObject([{ file: NOTE, rule: "note-duplicate" }]);
});

test.each(Object.entries(SAVED_FORMS))("a note saved as %s gives the same findings", async (_, save) => {
  expect(await brief({ [NOTE]: save(note("fix", "* The café’s colour.\n")) })).toEqual(["4:14 error american-english"]);
});

describe("limits", () => {
  const ofSize = (size: number) => note("fix", "* ").padEnd(size, "a");

  test("a note may have 64 KiB, and no more", async () => {
    expect(await lint({ [NOTE]: ofSize(65_536) })).toEqual([]);
    expect(await lint({ [NOTE]: ofSize(65_537) })).toMatchObject([{ problem: expect.stringContaining("is 64 KiB") }]);
  });

  test.each([
    ["markers on one line", (depth) => `${"* ".repeat(depth)}Deep.`],
    [
      "indented lists",
      (depth) => Array.from({ length: depth }, (_, at) => `${"  ".repeat(at)}* Level ${at}`).join("\n"),
    ],
  ])("%s may nest 64 deep, and no deeper", async (_, nested) => {
    expect(await lint({ [NOTE]: note("fix", nested(64)) })).toEqual([]);
    expect(await lint({ [NOTE]: note("fix", nested(65)) })).toMatchObject([
      { problem: expect.stringContaining("64 deep") },
    ]);
  });

  test("a link that leaves the workspace is not followed", async () => {
    const workspace = scratch({ ...JAVA_PACKS, [`${FOLDER}/.gitkeep`]: "", "../secret.md": note("secret") });
    fs.symlinkSync(workspace.path("../secret.md"), workspace.path(NOTE));
    const { stdout, status } = await workspace.run("lint");
    expect([status, stdout]).toEqual([1, expect.stringContaining("leads outside the workspace")]);
    expect(stdout).not.toContain("secret");
  });
});
