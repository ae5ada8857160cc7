import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { found, titled, toctree } from "./support.js";

describe("includes", () => {
  const files = {
    "docs/a.rst": titled("A", ".. include:: parts/shared.rst"),
    "docs/b.rst": titled("B", ".. include:: /parts/shared.rst\n\nA *fault"),
    "docs/parts/shared.rst": "Its colour.\n\n:ref:`gone`\n",
  };
  const inShared = ["docs/parts/shared.rst:1 warning american-english", "docs/parts/shared.rst:3 error guide-link"];

  test("a fault is reported once, in its own file", async () => {
    expect(await found(scratch(files))).toEqual(["docs/b.rst:6 error guide-syntax", ...inShared]);
  });

  test("naming a file gives its own faults only", async () => {
    const workspace = scratch(files);
    expect(await found(workspace, "lint", "docs/parts/shared.rst")).toEqual(inShared);
    expect(await found(workspace, "lint", "docs/a.rst")).toEqual([]);
  });

  test("paths in one count from the page, as in Sphinx", async () => {
    const parts = {
      "docs/parts/one.rst": ".. include:: two.inc\n\n.. image:: pic.*\n\n:doc:`b`",
      "docs/sub/two.inc": "",
      "docs/sub/pic.png": "",
    };
    const pages = { "docs/sub/a.rst": titled("A", ".. include:: ../parts/one.rst"), "docs/sub/b.rst": titled("B") };
    expect(await found(scratch({ ...parts, ...pages }))).toEqual([]);
  });

  test("files that include each other are reported", async () => {
    const workspace = scratch({ "docs/a.rst": ".. include:: b.rst", "docs/b.rst": ".. include:: a.rst" });
    expect(await found(workspace)).toEqual(["docs/b.rst:1 error guide-link"]);
  });

  test("nothing outside the workspace is read", async () => {
    const workspace = scratch({
      "docs/a.rst": ".. include:: ../../secret\n.. literalinclude:: link\n.. image:: /../../secret\n",
    });
    fs.writeFileSync(`${workspace.outside}/secret`, "PRIVATE");
    fs.symlinkSync(`${workspace.outside}/secret`, workspace.path("docs/link"));
    const { status, stdout, stderr } = await workspace.run("guides", "render");
    expect([status, stderr.match(/leads outside the workspace/g).length]).toEqual([1, 3]);
    expect(stdout + stderr).not.toContain("PRIVATE");
  });

  test("the limit on a page counts bytes", async () => {
    const workspace = scratch({
      "docs/a.rst": ".. literalinclude:: big.txt\n".repeat(3),
      "docs/big.txt": "é".repeat(1_500_000),
    });
    expect(await workspace.findings()).toMatchObject([{ line: 3, problem: expect.stringContaining("8 MiB") }]);
  });

  test("a file that is no text costs only itself", async () => {
    const binary = Buffer.from([1, 0, 0, 0, 0, 2, 0, 255, 0]);
    const workspace = scratch({ "docs/a.rst": binary, "docs/b.rst": ".. include:: c.bin", "docs/c.bin": binary });
    expect(await found(workspace)).toEqual(["docs/a.rst:1 error unreadable-file", "docs/b.rst:1 error guide-link"]);
  });
});

describe("labels", () => {
  test("the second definition is the fault", async () => {
    const workspace = scratch({ "docs/a.rst": `.. _x:\n\n${titled("A")}`, "docs/b.rst": `\n.. _X:\n\n${titled("B")}` });
    expect(await workspace.findings()).toMatchObject([
      { file: "docs/b.rst", line: 2, problem: expect.stringContaining("docs/a.rst:1") },
    ]);
  });

  test("one in a file that two pages include is defined twice", async () => {
    const workspace = scratch({
      "docs/a.rst": ".. include:: c.rst",
      "docs/b.rst": ".. include:: c.rst",
      "docs/c.rst": ".. _x:\n\nText.",
    });
    expect(await workspace.findings()).toMatchObject([
      { file: "docs/c.rst", problem: expect.stringContaining("each page that includes") },
    ]);
  });

  test("one in an example or an excluded file does not count", async () => {
    const workspace = scratch({
      "docs/conf.py": "exclude_patterns = ['old']",
      "docs/old/a.rst": `.. _x:\n\n${titled("A")}`,
      "docs/b.rst": titled("B", "::\n\n  .. _x:\n\n:ref:`x`"),
    });
    expect(await found(workspace)).toEqual(["docs/b.rst:8 error guide-link"]);
  });

  test("one before no title needs link text", async () => {
    expect(await found(scratch({ "docs/a.rst": ".. _x:\n\n:ref:`here <x>`\n:ref:`x`" }))).toEqual([
      "docs/a.rst:4 error guide-link",
    ]);
  });

  test("a near name is suggested", async () => {
    const workspace = scratch({ "docs/sub/a.rst": ":doc:`../data-flw`", "docs/data-flow.rst": "" });
    expect((await workspace.findings())[0].cure).toMatch(/^Did you mean "..\/data-flow"\?/);
  });
});

test("toctrees list pages by name, file or pattern", async () => {
  const workspace = scratch({
    "docs/index.rst": titled(
      "Guides",
      toctree(":glob:", "a.rst", "sub/*", "self", "genindex", "https://example.com", "gone"),
    ),
    ...Object.fromEntries(
      ["a.rst", "sub/b.md", "sub/deep/c.rst", "CONTRIBUTING.md"].map((file) => [`docs/${file}`, "Text."]),
    ),
    "docs/d.md": "---\norphan: true\n---\n",
  });
  expect(await found(workspace)).toEqual([
    "docs/index.rst:12 error guide-link",
    "docs/sub/deep/c.rst:1 warning guide-orphan",
  ]);
});

test.each([
  ["Data flow in Ruby", "Data flow in Rust", 1],
  ["Data flow in Go", "Data flow in C and C++", 1],
  ["Data flow in Java", "Data flow in Java and Kotlin", 0],
  ["Data flow in C/C++", "Data flow in C and C++", 0],
  ["Taint in Ruby", "Data flow in Rust", 0],
])("the link text %j for the title %j gives %d warnings", async (text, title, count) => {
  const workspace = scratch({ "docs/a.md": `[${text}](b.rst)`, "docs/b.rst": titled(title) });
  expect(await found(workspace)).toEqual(Array(count).fill("docs/a.md:1 warning guide-link-text"));
});

test("a page that only lists itself is an orphan", async () => {
  const workspace = scratch({ "docs/index.rst": "", "docs/a.rst": toctree("a") });
  expect(await found(workspace)).toEqual(["docs/a.rst:1 warning guide-orphan"]);
});

test("a pattern in a toctree makes no page of an included file, and must match something", async () => {
  const workspace = scratch({
    "docs/index.rst": `${toctree(":glob:", "*", "none/*")}.. include:: part.rst\n\n:doc:\`part\``,
    "docs/part.rst": "Text.",
  });
  expect(await found(workspace)).toEqual(["docs/index.rst:5 error guide-link", "docs/index.rst:9 error guide-link"]);
});

test.each([
  ["Two\nlines\n  and a stray\none", "3 error guide-syntax"],
  [".. list-table::\n\n   * - a\n    - b\n   * - c", "4 error guide-syntax"],
  [".. list-table::\n\n   * - a\n   * - b\n     - c\n   * - d\n     - e", "4 error guide-syntax"],
  [".. list-table::\n   :header-rows: 1\n\n   * - a", "2 error guide-syntax"],
  [".. csv-table::\n   :widths: 1, 2, 3\n\n   a, b", "2 error guide-syntax"],
  [".. code:: ql\n\nselect 1", "1 error guide-syntax"],
  ["Call ``getName` on\nany ``Type``.", "1 error guide-syntax"],
  ["Each ``Call``s target is a ``Method``.", "1 warning guide-unsupported"],
  ["Call `set colour`.", "1 warning guide-default-role"],
  ["See `this <https://example.com>`.", "1 warning guide-default-role"],
  [".. contents::\n\nColour\n======", "3 warning american-english"],
])("%j is one fault", async (text, finding) => {
  expect(await found(scratch({ "docs/a.rst": text }))).toEqual([`docs/a.rst:${finding}`]);
});

test.each([
  ["[a](gone.html)", "1 error guide-link"],
  ["[a](/gone.md)", "1 error guide-link"],
  ["[a](../../b.md)", "1 error guide-link"],
  ["![a](../../b.png)", "1 error guide-link"],
  ["[Calls in Go][b]\n\n[b]: b.rst", "1 warning guide-link-text"],
])("the Markdown %j is a fault", async (text, finding) => {
  const workspace = scratch({ "docs/a.md": text, "docs/b.rst": titled("Calls in Rust") });
  expect(await found(workspace)).toEqual([`docs/a.md:${finding}`]);
});
