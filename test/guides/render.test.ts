import fs from "node:fs";
import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { titled, toctree } from "./support.js";

const PROJECT = {
  "docs/index.rst": titled("Home", toctree(":maxdepth: 2", ":caption: All", "go/calls", "notes")),
  "docs/go/calls.rst": titled(
    "Calls",
    ".. _args:\n\nIn *Go*\n-------\n\nDeep\n~~~~\n\n:ref:`args`, :doc:`../notes`, :term:`sink`, :download:`q.ql`\n\n.. image:: /img/a b.png\n\n.. glossary::\n\n   Sink\n      End.",
  ),
  "docs/notes.md":
    '# Notes\n\n> [!TIP]\n> See [calls](go/calls.rst#in-go "a.rst") and [this][ref].\n\n<img src="/img/a%20b.png">\n\n[ref]: <index.rst>\n',
  "docs/img/a b.png": "picture",
  "docs/go/q.ql": "select 1",
};

async function rendered(text: string, format: string) {
  const { stdout, stderr } = await scratch({ "docs/a.rst": text }).run("guides", "render", "--format", format);
  expect(stderr).toBe("");
  return stdout;
}

describe("HTML", () => {
  test("has relative links, toctrees and the images that it shows", async () => {
    const workspace = scratch(PROJECT);
    expect(await workspace.run("guides", "render", "--format", "html", "--output", "out")).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
    const addresses = (file: string) =>
      Array.from(workspace.read(`out/${file}`).matchAll(/(?<!anchor" )(?:href|src)="(.*?)"/g), ([, each]) => each);
    expect(addresses("index.html")).toEqual(["go/calls.html", "go/calls.html#in-go", "notes.html"]);
    expect(addresses("go/calls.html")).toEqual(["#args", "../notes.html", "#term-sink", "q.ql", "../img/a%20b.png"]);
    expect(addresses("notes.html")).toEqual(["go/calls.html#in-go", "index.html", "img/a%20b.png"]);
    expect(workspace.read("out/index.html")).toContain('<div class="toctree"><p class="caption">All</p>');
    expect(workspace.read("out/go/calls.html")).toContain(
      '<a href="#args">In Go</a>, <a href="../notes.html">Notes</a>',
    );
    expect(workspace.read("out/notes.html")).toMatch(
      /class="callout callout-tip">\s*<p class="callout-title">Tip<\/p>\s*<p>See/,
    );
    expect([workspace.read("out/img/a b.png"), workspace.read("out/go/q.ql")]).toEqual(["picture", "select 1"]);
  });

  test("marks permalinks, contents, footnotes and line numbers", async () => {
    const html = await rendered(
      titled("A", ".. contents::\n\n[1]_\n\n.. [1] b\n\n.. code:: ql\n   :lineno-start: 9\n   :class: c\n\n   d\n   e"),
      "html",
    );
    for (const name of ["header-anchor", "contents", "footnotes", "language-ql c"])
      expect(html).toContain(`class="${name}"`);
    expect(html).toContain('<span class="linenos"> 9 </span>d\n<span class="linenos">10 </span>e\n</code>');
  });

  test("keeps what authors write as text, and the indentation of a parsed literal", async () => {
    const html = await rendered(
      "<script>a</script> `b <javascript:c()>`__\n\n.. parsed-literal::\n\n   d\n     e",
      "html",
    );
    expect(html).toBe("<p>&#x3C;script>a&#x3C;/script> <a>b</a></p>\n<pre>d\n  e</pre>\n");
  });
});

describe("Markdown", () => {
  test.each([
    ["``a``\\ ``b`` 1\\ . \\*c\\* x\\ :sup:`2` :t:`d`", "`ab` 1. \\*c\\* x<sup>2</sup> *d*"],
    [".. _old:\n\nC# 2\n====\n\nA.b\n---", '<a id="old"></a>\n\n# C# 2\n\n<a id="a-b"></a>\n\n## A.b'],
    [".. warning:: a\n\n.. seealso:: b", "> [!WARNING]\n> a\n\n> [!NOTE]\n> **See also**\n>\n> b"],
    [".. note::\n\n   - a", "> [!NOTE]\n>\n> * a"],
    ["a\n  b\n**c**\n  d", "* **a**\n\n  b\n\n* **c**\n\n  d"],
    [".. remark\n\na [#]_\n\n.. [#] b", "<!-- remark -->\n\na [^1]\n\n[^1]: b"],
    [
      ".. figure:: https://example.com/a.png\n\n   b\n\n.. parsed-literal:: *c*",
      "![](https://example.com/a.png)\n\nb\n\n```\nc\n```",
    ],
    [
      '.. csv-table:: T\n   :header: a, b\n\n   ``c|d``,"e\n   f\n\n   g"',
      "**T**\n\n| a | b |\n| - | - |\n| `c\\|d` | e f<br><br>g |",
    ],
    ["= =\na b\n= =", "| | |\n| - | - |\n| a | b |"],
    [
      "+-------+\n| *a*   |\n+---+---+\n|   |   |\n+---+---+",
      '<table>\n<tr>\n<td colspan="2">\n\n*a*\n\n</td>\n</tr>\n<tr>\n<td>\n</td>\n<td>\n</td>\n</tr>\n</table>',
    ],
  ])("of %j", async (text, expected) => expect(await rendered(text, "markdown")).toBe(`${expected}\n`));

  test("of a whole project lints clean, and a Markdown page changes only in its links", async () => {
    const workspace = scratch(PROJECT);
    await workspace.run("guides", "render", "--output", "manual");
    expect(workspace.read("manual/notes.md")).toBe(
      PROJECT["docs/notes.md"].replace("calls.rst", "calls.md").replace("index.rst", "index.md"),
    );
    expect(await workspace.write({ "qlpress.yml": "guides:\n  folder: manual" }).findings()).toEqual([]);
  });
});

describe("the command", () => {
  test("renders only the pages that are named", async () => {
    const { stdout } = await scratch(PROJECT).run("guides", "render", "docs/go");
    expect(stdout.match(/^# .*/gm)).toEqual(["# Calls"]);
  });

  test("writes a faulty page as far as it can, and fails", async () => {
    const result = await scratch({ "docs/a.rst": "See :ref:`gone`." }).run("guides", "render");
    expect(result).toEqual({
      status: 1,
      stdout: "See gone.\n",
      stderr: expect.stringContaining("docs/a.rst:1:5 error guide-link"),
    });
  });

  test.each([
    [PROJECT, ["docs/img"], "neither is nor holds a page"],
    [PROJECT, ["--output", "docs"], "would overwrite the guide docs/notes.md"],
    [{ "a.txt": "" }, [], "There are no guides"],
  ])("refuses, with nothing written: %#", async (files, args, words) => {
    const workspace = scratch(files);
    expect(await workspace.run("guides", "render", ...args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(words),
    });
    expect(workspace.tree()).toEqual(files);
  });

  test("does not write through a link that leaves the workspace", async () => {
    const workspace = scratch({ ...PROJECT, "out/keep": "" });
    fs.symlinkSync(workspace.outside, workspace.path("out/go"));
    expect((await workspace.run("guides", "render", "--output", "out")).status).toBe(1);
    expect(fs.readdirSync(workspace.outside)).toEqual(["workspace"]);
  });
});

test("a link to a script is plain text in Markdown", async () => {
  const { stdout } = await scratch({ "docs/a.rst": "`Run <javascript:go()>`__" }).run("guides", "render");
  expect(stdout).toBe("Run\n");
});

test.each([
  ["a.rst", ".. qlpress-ignore guide-link\n\n\x1b[31m Text\n\n.. image:: javascript:go()\n\n::\n\n  \x07"],
  ["a.rst", '.. raw:: html\n\n   <!-- qlpress-ignore guide-link -->\n   <a href="javascript:go()">Text\x1b</a>'],
  ["a.md", "<!-- qlpress-ignore guide-link -->\n[Text\x1b](javascript:go())\n\n* ```\n  \x07\n  ```"],
])("no output of %s has a script address, a control character or an ignore comment: %j", async (page, text) => {
  for (const format of ["markdown", "html"]) {
    const { stdout } = await scratch({ [`docs/${page}`]: text }).run("guides", "render", "--format", format);
    expect(stdout).toContain("Text");
    expect(stdout).not.toMatch(/javascript|qlpress-ignore|[^\P{Cc}\n]/u);
  }
});

test("a fence inside a list is code, and stays as it was written", async () => {
  const text = "# A\n\n- ```md\n  # [b](b.rst) <img src=gone.png>\n  ```\n\n1. Step\n\n   ~~~\n   [b](b.rst)\n   ~~~\n";
  const result = await scratch({ "docs/a.md": text, "docs/b.rst": "" }).run("guides", "render", "docs/a.md");
  expect(result).toEqual({ status: 0, stdout: text, stderr: "" });
});
