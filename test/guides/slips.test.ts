import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { found, titled, toctree } from "./support.js";

describe("a slip in the name of a file", () => {
  test.each([
    [{ "Docs/a.md": "" }, "Docs/a.md", "Rename the folder to docs"],
    [{ "doc/a.rst": "", "doc/index.rst": "" }, "doc/index.rst", '"guides.folder" to doc'],
    [{ "docs/Index.md": "" }, "docs/Index.md", "Rename it to index.md"],
    [{ "docs/index.md": "", "docs/go/INDEX.rst": "" }, "docs/go/INDEX.rst", "Rename it to index.rst"],
    [{ "docs/index.txt": "", "docs/a.rst": "" }, "docs/index.txt", "Rename it to index.rst"],
    [{ "docs/Conf.py": "", "docs/a.rst": "" }, "docs/Conf.py", "Rename it to conf.py"],
    [{ "docs/a.mdown": "" }, "docs/a.mdown", "Rename it to a.md"],
    [{ "docs/a.rst.txt": "" }, "docs/a.rst.txt", "Rename it to a.rst"],
    [{ "docs/conf.py": 'root_doc = "start"', "docs/Start.rst": "" }, "docs/conf.py", 'Did you mean "Start"?'],
  ])("is named in %j", async (files, file, words) => {
    expect(await scratch(files).findings()).toMatchObject([
      { file, rule: "file-name", severity: "warning", cure: expect.stringContaining(words) },
    ]);
  });

  test.each([
    { "doc/NOTES.md": "" },
    { "docs/index.html": "", "docs/a.md": "" },
    { "docs/index.rst": ".. include:: a.rest", "docs/a.rest": "", "docs/index.txt": "" },
    { "docs/conf.py": 'source_suffix = [".rest"]', "docs/a.rest": "" },
  ])("is not seen in %j", async (files) => expect(await found(scratch(files))).toEqual([]));

  test("is named by render, and in the setting for the folder", async () => {
    expect((await scratch({ "Docs/a.md": "" }).run("guides", "render")).stderr).toContain("Docs/a.md");
    const configured = scratch({ "qlpress.yml": "guides:\n  folder: manual", "Manual/a.md": "" });
    expect((await configured.run("lint")).stderr).toContain('Did you mean "Manual"?');
  });
});

test.each([
  ["a.md", "[a](Data-Flow.md)", 'Did you mean "data-flow.rst"?'],
  ["a.md", "[a](../SRC/query.qll)", 'Did you mean "../src/Query.ql"?'],
  ["a.md", "[a](src/Query.ql)", 'Did you mean "../src/Query.ql"?'],
  ["a.md", "![a](flow.png)", 'Did you mean "flow.PNG"?'],
  ["a.rst", ".. image:: flow.jpg", 'Did you mean "docs/flow.PNG"?'],
  ["a.rst", ".. literalinclude:: ../src/query.ql", 'Did you mean "src/Query.ql"?'],
  ["a.rst", ":doc:`data-flow.rst`", 'Did you mean "data-flow"?'],
  ["a.rst", ":doc:`Data_Flow`", 'Did you mean "data-flow"?'],
  ["index.rst", toctree("data-flow", "notes"), "The file docs/notes.txt is not a page."],
])("in %s, the target of %j gets the name that was meant", async (page, text, words) => {
  const files = { "docs/data-flow.rst": "", "docs/flow.PNG": "", "docs/notes.txt": "", "src/Query.ql": "" };
  expect(await scratch({ ...files, [`docs/${page}`]: text }).findings("lint", "docs")).toMatchObject([
    { rule: "guide-link", message: expect.stringContaining(words) },
  ]);
});

describe("a no-break space", () => {
  test.each([
    ["a.rst", "..\u00A0note:: Text."],
    ["a.rst", ".. note::\u00A0Text."],
    ["a.rst", "*\u00A0Text."],
    ["a.rst", "Write::\n\n\u00A0\u00A0 select 1\n\u00A0\u00A0 // done"],
    ["a.md", "#\u00A0Title"],
    ["a.md", "> Text\n> 1.\u00A0Item"],
  ])("that spoils markup in %s is reported and fixed: %j", async (page, text) => {
    const workspace = scratch({ [`docs/${page}`]: text });
    expect(await workspace.findings()).toContainEqual(
      expect.objectContaining({ rule: "guide-unsupported", problem: expect.stringContaining("U+00A0") }),
    );
    expect(await found(workspace, "lint", "--fix")).toEqual([]);
    expect(workspace.read(`docs/${page}`)).toBe(text.replaceAll("\u00A0", " "));
  });

  test("is an ordinary space in names, around arguments, and after indentation has started", async () => {
    const body = ":ref:`data\u00A0flow`, :doc:`it\u00A0<a>`, 10\u00A0MB\n\n.. image:: \u00A0b.png\n\n- one\n \u00A0two";
    const workspace = scratch({ "docs/a.rst": `.. _data flow:\n\n${titled("A", body)}`, "docs/b.png": "" });
    expect(await found(workspace)).toEqual([]);
  });
});
