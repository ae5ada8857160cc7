import { expect, test } from "vitest";
import { today } from "../../src/notes/name.js";
import { JAVA_PACKS, note } from "../support/packs.js";
import { scratch } from "../support/scratch.js";

const FLAGS = ["--category", "fix", "--date", "2025-03-04"];

test("writes a valid note, named for its message, and prints its path", async () => {
  const workspace = scratch(JAVA_PACKS);
  const { stdout } = await workspace.run(
    "new",
    "acme/java-all",
    "--category",
    "feature",
    "--message",
    "Added the `ZipFile` class.\nIt reads archives.",
  );
  const file = `java/ql/lib/change-notes/${today()}-added-zipfile-class-it-reads.md`;
  expect(stdout).toBe(`${file}\n`);
  expect(workspace.read(file)).toBe(note("feature", "* Added the `ZipFile` class.\n  It reads archives.\n"));
  expect(await workspace.findings()).toEqual([]);
});

test("takes the pack around the current folder, and fixes what has one right answer", async () => {
  const workspace = scratch({ ...JAVA_PACKS, "qlpress.yml": "", "java/ql/src/Security/A.ql": "" });
  const { stderr } = await workspace.run(
    "new",
    "-C",
    "java/ql/src/Security",
    ...FLAGS,
    "--id",
    "Café colour/../x",
    "--message",
    "- Colour.",
  );
  expect(workspace.read("java/ql/src/change-notes/2025-03-04-Cafe-color-x.md")).toBe(note("fix", "* Color.\n"));
  expect(stderr).toContain('"Colour" is a British spelling. This was fixed.');
});

test("works by layout where there is no manifest", async () => {
  const workspace = scratch();
  await workspace.run("new", "go/ql/lib", ...FLAGS, "--message", "Fixed it.");
  expect(workspace.read("go/ql/lib/change-notes/2025-03-04-fixed-it.md")).toBe(note("fix", "* Fixed it.\n"));
});

test("never overwrites", async () => {
  const file = "java/ql/src/change-notes/2025-03-04-zip.md";
  const workspace = scratch({ ...JAVA_PACKS, [file]: note() });
  const refused = await workspace.run("new", "java/ql/src", ...FLAGS, "--id", "zip", "--message", "Other.");
  expect([refused.status, refused.stderr]).toEqual([1, expect.stringContaining(`${file} already exists`)]);
  expect((await workspace.run("new", "java/ql/src", ...FLAGS, "--message", "Zip.")).stdout).toContain(
    "2025-03-04-zip-2.md",
  );
  expect(workspace.read(file)).toBe(note());
});

test.each([
  [[], "give the pack, --category and --message"],
  [["java/ql/src", "--message", "A."], "give --category"],
  [["acme/java-al", ...FLAGS, "--message", "A."], 'Did you mean "acme/java-all"?'],
  [["java/ql/src", "--category", "feature", "--message", "A."], 'Use "newQuery"'],
  [["java/ql/src", ...FLAGS, "--date", "2025-02-30", "--message", "A."], "is not a real date"],
  [["java/ql/src", ...FLAGS, "--message", " "], "no description"],
  [["java/ql/src", ...FLAGS, "--message", "a".repeat(70_000)], "64 KiB"],
  [["java/ql/src", ...FLAGS, "--message", `A ${"<b>".repeat(300)}.`], "256 deep"],
  [["java/ql/src", ...FLAGS, "--id", "/", "--message", "A."], "no letter or digit"],
])("wrong usage %# writes nothing and says why", async (args, cure) => {
  const workspace = scratch(JAVA_PACKS);
  expect(await workspace.run("new", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cure) });
  expect(workspace.tree()).toEqual(JAVA_PACKS);
});
