import { describe, expect, test } from "vitest";
import { misplacedNotes, pendingNotes, sharedNotes } from "../../src/notes/index.js";
import { JAVA_PACKS, manifest, note } from "../support/packs.js";
import { SAVED_FORMS } from "../support/saved-forms.js";
import { scratch } from "../support/scratch.js";

const SETTINGS = "notes: { folder: ./docs/news/, defaultCategory: minorAnalysis, marker: '-' }\n";
const NOTE = "docs/news/2025-03-04-zip.md";
const shared = (files = {}, more = "") => scratch({ ...JAVA_PACKS, "qlpress.yml": SETTINGS + more, ...files });
const brief = async (workspace, ...args) =>
  (await workspace.findings(...args)).map(({ severity, rule }) => `${severity} ${rule}`);

describe("a note in notes.folder", () => {
  test.each([
    ["no frontmatter", "- Found more.\n", "minorAnalysis"],
    ["one space before its items", " - Found more:\n   - in archives.\n", "minorAnalysis"],
    ["only tags", "---\ntags: [zip]\n---\n- Found more.\n", "minorAnalysis"],
    ["a query pack's category", note("newQuery", "- Added a query.\n"), "newQuery"],
    ["a library pack's category", note("feature", "- Added a class.\n"), "feature"],
  ])("may have %s", async (_, text, category) => {
    const workspace = shared({ [NOTE]: text });
    expect(await brief(workspace)).toEqual([]);
    expect((await sharedNotes(await workspace.open())).map((each) => each.category?.name)).toEqual([category]);
  });

  test.each([
    [note("fixx", "- Found more.\n"), "note-category"],
    ["---\ncatgory: breaking\n---\n- Found more.\n", "note-category"],
    ["category: breaking\n---\n- Found more.\n", "note-frontmatter"],
    [`<!-- A comment. -->\n${note("breaking", "- Found more.\n")}`, "note-frontmatter"],
  ])("does not fall back on the default category for %j", async (text, rule) => {
    expect(await brief(shared({ [NOTE]: text }), "lint", NOTE)).toEqual([`error ${rule}`]);
  });

  test("is fixed to have the configured marker", async () => {
    const workspace = shared({ [NOTE]: "* Found more.\n" });
    await workspace.run("lint", "--fix");
    expect(workspace.read(NOTE)).toBe("- Found more.\n");
  });

  test.each(Object.entries(SAVED_FORMS))("reads the same when saved as %s", async (_, save) => {
    const notes = await sharedNotes(await shared({ [NOTE]: save("- Found more in a café.\n") }).open());
    expect(notes.map(({ text }) => text)).toEqual(["- Found more in a café."]);
  });

  test("is what new writes, with frontmatter only for another category", async () => {
    const workspace = shared();
    await workspace.run("new", "--date", "2025-03-04", "--id", "zip", "--message", "Found more.");
    await workspace.run(
      "new",
      "java/ql/src",
      "--date",
      "2025-03-04",
      "--category",
      "feature",
      "--message",
      "Added Zip.",
    );
    expect(workspace.tree()).toMatchObject({
      [NOTE]: "- Found more.\n",
      "docs/news/2025-03-04-added-zip.md": note("feature", "- Added Zip.\n"),
    });
  });

  test("satisfies the gate for every pack", async () => {
    const workspace = shared();
    const base = workspace.commit();
    workspace.write({ "java/ql/lib/A.qll": "", "java/ql/src/B.qll": "" });
    const cures = (await workspace.findings("check", "--base", base)).map(({ cure }) => cure.split(" to ")[0]);
    expect(cures).toEqual(['Run "qlpress new"', 'Run "qlpress new"']);
    expect(await brief(workspace.write({ [NOTE]: "- Found more.\n" }), "check", "--base", base)).toEqual([]);
  });
});

test.each(["..", "a/../..", ".", "/", "C:/notes", "a/*"])("the folder %s is refused", async (folder) => {
  const { stderr } = await scratch({ "qlpress.yml": `notes:\n  folder: "${folder}"\n` }).run("lint");
  expect(stderr).toMatch(/qlpress.yml:2:.*"notes.folder" is not valid/);
});

test("a default category that a pack does not have is reported", async () => {
  const files = {
    "qlpress.yml": "notes: { defaultCategory: feature }",
    "java/ql/src/change-notes/2025-03-04-a.md": "* Added.\n",
  };
  expect(await brief(scratch({ ...JAVA_PACKS, ...files }))).toEqual(["error note-category"]);
});

describe("without a changelog", () => {
  const versions = (version) => ({
    "java/ql/lib/qlpack.yml": manifest("acme/java-all", { version, library: true }),
    "java/ql/src/qlpack.yml": manifest("acme/java-queries", { version }),
  });
  const released = (tag = "v1.10.0", more = "") => {
    const workspace = shared(versions("1.10.0"), `release: { lockstep: true, changelog: false${more} }`);
    workspace.commit();
    workspace.git("tag", tag.replace("10", "9"));
    workspace.write({ "docs/news/2024-1-1-old.md": "Old colour.\n" }).commit();
    workspace.git("tag", tag);
    return workspace;
  };
  const pending = async (workspace) => (await sharedNotes(await workspace.open())).map(({ path }) => path);

  test.each([
    ["v1.10.0", ""],
    ["packs+1.10.0", ", tag: 'packs+{version}'"],
    ["acme/java-all@1.10.0", ""],
  ])("the notes in %s are not pending, and are not linted", async (tag, more) => {
    const workspace = released(tag, more).write({ [NOTE]: "- Found more.\n" });
    expect([await pending(workspace), await brief(workspace)]).toEqual([[NOTE], []]);
  });

  test("a released note stays released when it is renamed or edited", async () => {
    const workspace = released().write({ "java/ql/lib/A.qll": "", "docs/news/2024-1-1-old.md": "- Old color.\n" });
    expect(await brief(workspace, "check", "--base", "v1.10.0")).toEqual(["error note-required"]);
    workspace.git("checkout", "docs");
    workspace.git("mv", "docs/news/2024-1-1-old.md", NOTE);
    expect(await pending(workspace)).toEqual([]);
  });

  test("a tag on a release branch counts, but not that of a later version", async () => {
    const workspace = released();
    const main = workspace.write({ [NOTE]: "- Found more.\n" }).commit();
    workspace.write(versions("2.0.0")).commit();
    workspace.git("tag", "v2.0.0");
    workspace.git("reset", "--hard", main);
    expect(await pending(workspace)).toEqual([NOTE]);
    expect(await pending(workspace.write(versions("2.1.0-dev")))).toEqual([]);
  });
});

describe("a note in the wrong place is named", () => {
  const found = async (workspace) =>
    (await misplacedNotes(await workspace.open())).map(
      ({ severity, cure }) => `${severity} ${cure.split(/\. |\.$/)[0]}`,
    );

  test.each(["change_notes", "Change-Notes", "changenotes", "change-note", ".change-notes", "change notes"])(
    "in %s",
    async (name) => {
      const files = {
        [`java/ql/lib/${name}/2025-03-04-a.md`]: note(),
        [`java/ql/lib/${name}/2025-03-04-b.md`]: "* Fixed.\n",
      };
      const cure = "Move it to java/ql/lib/change-notes";
      expect(await found(scratch({ ...JAVA_PACKS, ...files }))).toEqual([`error ${cure}`, `warning ${cure}`]);
    },
  );

  test.each(["docs/News", "doc/news", "docs/news/java", "change-notes"])(
    "in %s, and not in notes.folder",
    async (folder) => {
      expect(await found(shared({ [`${folder}/2025-03-04-a.md`]: "- Fixed.\n" }))).toEqual([
        "warning Move it to docs/news",
      ]);
    },
  );

  test("and so is a misspelled archive", async () => {
    const workspace = scratch({ ...JAVA_PACKS, "java/ql/lib/change-notes/Released/1.0.0.md": "## 1.0.0\n" });
    expect(await found(workspace)).toEqual(["warning Rename it to java/ql/lib/change-notes/released"]);
  });

  test("but not a dated post, or the notes of another tool", async () => {
    const others = { "blog/2025-03-04-a.md": "- Hello.\n", "change_notes/2025-03-04-a.md": "- Fixed.\n" };
    expect(await found(scratch({ ...JAVA_PACKS, ...others }))).toEqual([]);
  });
});

test("a file that is not a note gets one finding, whose advice works", async () => {
  const file = "java/ql/lib/change-notes/AGENTS.md";
  const workspace = scratch({ ...JAVA_PACKS, [file]: "# Writing notes\n\nMind the colour.\n" });
  expect(await workspace.findings()).toMatchObject([
    { problem: "This file is not a change note.", cure: expect.stringContaining(`add "${file}" to the "ignore" list`) },
  ]);
  expect(await workspace.write({ "qlpress.yml": `ignore: ["${file}"]` }).findings()).toEqual([]);
});

describe("an ignore comment", () => {
  const COMMENT = "<!-- qlpress-ignore american-english -->";
  const withNote = (text) =>
    scratch({
      ...JAVA_PACKS,
      "java/ql/lib/change-notes/2025-03-04-a.md": note("fix", `${text.replaceAll("%", COMMENT)}\n`),
    });

  test.each([
    ["%\n* Colour.", "* Colour."],
    ["%\n\n* Colour.", "* Colour."],
    ["* One.\n%\n* Colour.", "* One.\n* Colour."],
    ["* One.\n\n%\n\n* Colour.", "* One.\n\n* Colour."],
    ["* One:\n  %\n  * Colour.", "* One:\n  * Colour."],
    ["* %\n  Colour.", "* Colour."],
    ["* Colour. %", "* Colour."],
    ["* Colour %\n  chart.", "* Colour\n  chart."],
    ["* A % colour.", "* A colour."],
    ["* A% colour.", "* A colour."],
    ["<!--\nqlpress-ignore american-english: a name\n-->\n* Colour.", "* Colour."],
    ["* Write `%`. <!-- stays -->", `* Write \`${COMMENT}\`. <!-- stays -->`],
  ])("is not in the text of %j, and causes no finding", async (written, published) => {
    const workspace = withNote(written);
    const opened = await workspace.open();
    expect([...pendingNotes(opened, await opened.packs()).values()].flat().map(({ text }) => text)).toEqual([
      published,
    ]);
    expect(await workspace.findings()).toEqual([]);
    expect((await workspace.run("release", "--strict", "--dry-run")).status).toBe(0);
  });

  test("is not a description", async () => {
    expect(await brief(withNote("%"))).toContain("error note-list");
  });
});

test("check reports what a changed manifest does to the notes beside it, and not their older faults", async () => {
  const workspace = scratch({
    ...JAVA_PACKS,
    "java/ql/lib/change-notes/2025-03-04-a.md": note("feature", "* Colour.\n"),
  });
  const base = workspace.commit();
  const ofNotes = async () => (await workspace.findings("check", "--base", base)).map(({ rule }) => rule);
  workspace.write({ "java/ql/lib/qlpack.yml": manifest("acme/java-all") });
  expect(await ofNotes()).toEqual(["note-category"]);
  workspace.git("rm", "--force", "java/ql/lib/qlpack.yml");
  expect(await ofNotes()).toEqual(["note-path"]);
});
