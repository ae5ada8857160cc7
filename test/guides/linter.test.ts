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

describe("fixes", () => {
  const grid = (cell: string) => `+${"-".repeat(cell.length)}+---+\n|${cell}| x |\n+${"-".repeat(cell.length)}+---+\n`;

  test.each([
    ["keep a cell's width", grid(" `a` colour, `b`.     "), grid(" ``a`` color, ``b``.  ")],
    ["stop when a cell is full", grid(" `a` `b`  "), grid(" ``a`` `b`")],
    [
      "keep the columns of a simple table",
      "======  ===\ncolour  `a`\n======  ===\n",
      "======  ===\ncolor   ``a``\n======  ===\n",
    ],
    ["do not outgrow an underline", "`a`\n===\n\n`b`\n=====\n", "`a`\n===\n\n``b``\n=====\n"],
    [
      "leave the names of links",
      "Colour\n======\n\nColour_ `colour <a.html>`__\n",
      "Colour\n======\n\nColour_ `color <a.html>`__\n",
    ],
    ["add the one backtick that is missing", "`a`` b\n", "``a`` b\n"],
    [
      "correct an image's text, and not its path",
      ".. image:: //a/colour\n   :alt: colour\n",
      ".. image:: //a/colour\n   :alt: color\n",
    ],
    ["leave a link without underscores", "`a <https://b.c>`\n", "`a <https://b.c>`\n"],
    ["leave a backslash", "`a\\*`\n", "`a\\*`\n"],
    [
      "find their place after quotes and tabs",
      '.. csv-table::\r\n\r\n\t"""a"" `b`"\r\n',
      '.. csv-table::\r\n\r\n\t"""a"" ``b``"\r\n',
    ],
  ])("%s", async (_name, before, after) => {
    const workspace = scratch({ "docs/a.rst": before });
    expect((await workspace.run("lint", "--fix")).status).toBe(0);
    expect(workspace.read("docs/a.rst")).toBe(after);
  });

  test("a title that a link borrows is checked where it is written", async () => {
    const workspace = scratch({
      "docs/index.rst": `${toctree("colour")}:doc:\`colour\``,
      "docs/colour.rst": titled("The colour"),
    });
    expect(await found(workspace)).toEqual(["docs/colour.rst:1 warning american-english"]);
  });
});

describe("check", () => {
  const files = {
    "docs/index.rst": titled("Guides", toctree("a", "b", "c")),
    "docs/a.rst": titled(
      "A",
      ":doc:`b`\n\n.. literalinclude:: ../src/query.ql\n   :lines: 2\n\n:ref:`was-never-there` colour",
    ),
    "docs/b.rst": titled("B", ".. include:: ../NOTICE.rst"),
    "docs/c.md": "[tools](../tools) [part](b.rst#b)\n",
    "NOTICE.rst": ".. include:: ../src/terms.txt",
    "src/terms.txt": "",
    "src/query.ql": "import java\nselect 1\n",
    "tools/run.sh": "",
  };

  async function checked(change: (workspace) => unknown) {
    const workspace = scratch(files);
    const base = workspace.commit();
    change(workspace);
    return found(workspace, "check", "--base", base);
  }

  test.each([
    ["an unrelated file", (each) => each.write({ "src/other.txt": "" }), []],
    ["an edit that breaks nothing", (each) => each.write({ "docs/b.rst": titled("B", "More.") }), []],
    ["a renamed section", (each) => each.write({ "docs/b.rst": titled("Bee") }), ["docs/c.md:1 error guide-link"]],
    ["a deleted include of an include", (each) => each.git("rm", "src/terms.txt"), ["NOTICE.rst:1 error guide-link"]],
    [
      "a new exclusion",
      (each) => each.write({ "docs/conf.py": "exclude_patterns = ['c.md']" }),
      ["docs/index.rst:8 error guide-link"],
    ],
    [
      "a deleted page",
      (each) => each.git("rm", "docs/b.rst"),
      ["docs/a.rst:4 error guide-link", "docs/c.md:1 error guide-link", "docs/index.rst:7 error guide-link"],
    ],
    ["a deleted sample", (each) => each.git("rm", "src/query.ql"), ["docs/a.rst:6 error guide-link"]],
    ["a shortened sample", (each) => each.write({ "src/query.ql": "select 1\n" }), ["docs/a.rst:7 error guide-syntax"]],
    ["a deleted folder", (each) => each.git("rm", "tools/run.sh"), ["docs/c.md:1 warning guide-link"]],
    [
      "a page taken out of a toctree",
      (each) => each.write({ "docs/index.rst": toctree("a", "c") }),
      ["docs/b.rst:1 warning guide-orphan"],
    ],
  ])("reports in untouched pages only what was broken by %s", async (_name, change, expected) => {
    expect(await checked(change)).toEqual(expected);
  });
});

describe("the docs of other projects", () => {
  const extended = titled("A", ":issue:`1` |made| :ref:`python:tut` :doc:`api/made`\n\n.. automodule:: a");

  test.each([
    'extensions = ["sphinx.ext.autodoc"]',
    "extensions = find()",
    'intersphinx_mapping = {"python": None}',
    'def setup(app):\n    app.add_role("issue", f)',
  ])("with %j, only an unknown role or directive is an error", async (config) => {
    const findings = await scratch({ "docs/conf.py": config, "docs/a.rst": extended }).findings();
    expect(findings.map(({ severity }) => severity)).toEqual(["error", "warning", "warning", "warning", "error"]);
  });

  test("with no extension that could define them, unknown names are errors", async () => {
    const findings = await scratch({
      "docs/conf.py": 'extensions = ["myst_parser", "sphinx.ext.intersphinx"]',
      "docs/a.rst": extended,
    }).findings();
    expect(findings.map(({ severity }) => severity)).toEqual(Array(5).fill("error"));
  });

  test("conf.py supplies substitutions, a default role and other suffixes", async () => {
    const config =
      'rst_epilog = """\n.. |name| replace:: Colour\n"""\nversion = "1"\ndefault_role = "code"\nsource_suffix = {".txt": "restructuredtext"}';
    const workspace = scratch({
      "docs/source/conf.py": config,
      "docs/source/a.txt": "|name| |version| `a` :doc:`/b`",
      "docs/source/b.txt": "",
    });
    expect(await found(workspace)).toEqual([]);
  });

  test("a version that conf.py computes is reported", async () => {
    const workspace = scratch({ "docs/conf.py": "release = find()", "docs/a.rst": "|release|" });
    expect(await found(workspace)).toEqual(["docs/a.rst:1 warning guide-unsupported"]);
  });

  test("a Sphinx project inside a folder of Markdown is left alone", async () => {
    expect(
      await found(scratch({ "docs/index.md": "", "docs/api/conf.py": "", "docs/api/index.rst": ".. automodule:: a" })),
    ).toEqual([]);
  });

  test("another tool's settings show that it may supply substitutions and images", async () => {
    const beside = scratch({ "docs/html/conf.py": "", "docs/man/a.rst": "|usage|" });
    expect(await found(beside)).toEqual(["docs/man/a.rst:1 warning guide-unsupported"]);
    const themed = scratch({ "mkdocs.yml": "", "docs/a.md": "![](img/theme.ico)\n[](gone.md)" });
    expect(await found(themed)).toEqual(["docs/a.md:1 warning guide-link", "docs/a.md:2 error guide-link"]);
  });

  test("a missing file that git ignores is one that a build makes", async () => {
    const workspace = scratch({ ".gitignore": "made.rst", "docs/a.rst": ".. include:: made.rst" });
    workspace.commit();
    expect(await found(workspace)).toEqual(["docs/a.rst:1 warning guide-link"]);
  });

  test("Markdown may link as GitHub and site generators do", async () => {
    const links = [
      "b%20c.md#whats-new",
      "b%20c#own",
      "b%20c.html#by-hand",
      "sub/",
      "/sub/README",
      "../src/a.ts#L1",
      "/src",
      "../../issues",
      "{{base}}/x.md",
      "#top",
      "b%20c.md#L3",
    ];
    const workspace = scratch({
      "docs/index.md": `${links.map((link) => `[a](${link})`).join("\n")}\n![a](/logo.png)`,
      "docs/b c.md": '# What\'s new?\n## More {#own}\n<a name="by-hand"></a>',
      "docs/sub/README.md": "",
      "docs/public/logo.png": "",
      "docs/.vitepress/notes.md": "[a](gone.md)",
      "src/a.ts": "",
    });
    expect(await found(workspace)).toEqual([]);
  });

  test("only a route may lead to something that is not there", async () => {
    const text = '[a](gone.md)\n![b][c]\n[d](/route)\n[e](#gone)\n<img src="gone.png">\n\n[c]: gone.png';
    const lines = (await scratch({ "docs/index.md": text }).findings()).map(
      ({ line, severity }) => `${line} ${severity}`,
    );
    expect(lines).toEqual(["1 error", "3 warning", "4 error", "5 error", "7 error"]);
  });

  test("two files for one page, and front matter that is no YAML, are warnings", async () => {
    const workspace = scratch({ "docs/a.rst": "", "docs/a.md": "", "docs/b.md": "---\na: [\n---\n" });
    expect(await found(workspace)).toEqual(["docs/a.md:1 warning guide-link", "docs/b.md:1 warning guide-unsupported"]);
  });
});
