import { describe, expect, test } from "vitest";
import { qlIgnoreComments, yamlIgnoreComments } from "../../src/lint/ignore/line-comments.js";
import { SourceFile } from "../../src/text/source-file.js";
import { JAVA_PACKS, note } from "../support/packs.js";
import { SAVED_FORMS } from "../support/saved-forms.js";
import { scratch } from "../support/scratch.js";

const IGNORE = "<!-- qlpress-ignore american-english -->";
const QUERY = { "java/ql/src/A.ql": "/**\n * @name A name\n * @id java/a\n */\nselect 1\n" };

async function found(files, ...args: string[]) {
  const findings = await scratch({ ...JAVA_PACKS, ...files }).findings("lint", ...args);
  return findings.map(({ line, rule }) => `${line} ${rule}`);
}

const inGuide = (text: string) => found({ "docs/index.md": `# Guide\n\n${text}\n` });

describe("in Markdown, a comment silences", () => {
  test.each([
    ["the next paragraph only", `${IGNORE}\nColour\nand colour.\n\nColour.`, ["7 american-english"]],
    ["a block after a blank line and other comments", `${IGNORE}\n\n<!-- Why. -->\n\nColour.`, []],
    [
      "the next item, from the end of the one before",
      `* A.\n  ${IGNORE}\n* Colour.\n* Colour.`,
      ["6 american-english"],
    ],
    ["the paragraph that it is in", `Colour. ${IGNORE}\n\nColour.`, ["5 american-english"]],
    ["several rules", "<!-- qlpress-ignore guide-link, american-english: a reason -->\n[Colour](gone.md)", []],
    ["no other rule", `${IGNORE}\n[Colour](gone.md)`, ["4 guide-link"]],
    ["nothing from inside code", `\`\`\`\n${IGNORE}\n\`\`\`\nColour \`${IGNORE}\`.`, ["6 american-english"]],
  ])("%s", async (_, text, expected) => expect(await inGuide(text)).toEqual(expected));

  test.each(Object.entries(SAVED_FORMS))("the same when saved as %s", async (_, save) => {
    expect(await found({ "docs/index.md": save(`# Café\n\n${IGNORE}\nColour.\n`) })).toEqual([]);
  });

  test("a finding about the whole file, from anywhere in it", async () => {
    const text = "Other\n=====\n\nText.\n\n.. qlpress-ignore guide-orphan\n";
    const index = { "docs/index.rst": "Guide\n=====\n\n.. toctree::\n\n   listed\n", "docs/listed.rst": "A\n=\n" };
    expect(await found({ ...index, "docs/other.rst": text })).toEqual([]);
    expect(await found({ ...index, "docs/other.rst": "Other\n=====\n" })).toEqual(["1 guide-orphan"]);
  });
});

test("in reStructuredText, a comment silences the next block", async () => {
  const text = "Guide\n=====\n\n.. qlpress-ignore guide-link\n\nSee :doc:`a`.\n\nSee :doc:`b`.\n";
  expect(await found({ "docs/index.rst": text })).toEqual(["8 guide-link"]);
});

test("in a help file, a comment silences the next element", async () => {
  const help = `<qhelp>\n<overview>\n${IGNORE}\n<p>Colour\nand colour.</p>\n<p>Colour.</p>\n</overview>\n</qhelp>\n`;
  expect(await found({ ...QUERY, "java/ql/src/A.qhelp": help }, "--only", "qhelp")).toEqual(["6 american-english"]);
  expect(await found({ ...QUERY, "java/ql/src/A.qhelp": `${IGNORE}\n${help}` }, "--only", "qhelp")).toEqual([]);
});

test("in QL, a comment applies up to the next blank line", () => {
  const text = "// qlpress-ignore a\n/* qlpress-ignore b */\n/**\n * Doc.\n */\nclass A {}\n\nclass B {}\n";
  expect(qlIgnoreComments(SourceFile.fromText("A.qll", text))).toMatchObject([
    { line: 1, rules: ["a"], block: { first: 3, last: 6 } },
    { line: 2, rules: ["b"], block: { first: 3, last: 6 } },
  ]);
});

test("in YAML, a comment applies to the next entry and what it holds", () => {
  const text = "# qlpress-ignore a\n- include:\n    # qlpress-ignore b\n    id:\n    - x\n    kind: y\n- exclude: {}\n";
  expect(yamlIgnoreComments(SourceFile.fromText("a.qls", text))).toMatchObject([
    { rules: ["a"], block: { first: 2, last: 6 } },
    { rules: ["b"], column: 5, block: { first: 4, last: 5 } },
  ]);
});

describe("unused-ignore", () => {
  test.each([
    ["qlpress-ignore", "This comment names no rule"],
    ["qlpress-ignore guide-lnk", 'Did you mean "guide-link"?'],
    ["qlpress-ignore note-required", "A comment cannot waive a change note."],
  ])("explains %j", async (comment, message) => {
    const findings = await scratch({ "docs/index.md": `# Guide\n\n<!-- ${comment} -->\nText.\n` }).findings();
    expect(findings).toMatchObject([{ rule: "unused-ignore", line: 3, message: expect.stringContaining(message) }]);
  });

  test("names the one rule of several that is not needed", async () => {
    expect(await inGuide("<!-- qlpress-ignore guide-link american-english -->\nColour.")).toEqual(["3 unused-ignore"]);
  });

  test("says nothing of a rule that did not run", async () => {
    const files = { "docs/index.md": `# Guide\n\n${IGNORE}\nColour.\n` };
    expect(await found(files, "--only", "notes")).toEqual([]);
    expect(await found({ ...files, "qlpress.yml": "rules:\n  american-english: off\n" })).toEqual([]);
  });
});

test("--fix leaves a silenced finding alone", async () => {
  const files = { ...JAVA_PACKS, "java/ql/lib/change-notes/2025-01-01-a.md": note("fix", `${IGNORE}\n* Colour.\n`) };
  const workspace = scratch(files);
  await workspace.run("lint", "--fix");
  expect(workspace.tree()).toEqual(files);
});
