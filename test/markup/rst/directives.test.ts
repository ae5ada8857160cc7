import { describe, expect, test } from "vitest";
import { compact, html, lines, parse, problemsOf } from "./support.js";

const callout = (kind: string, title: string, body: string) =>
  `<blockquote class="callout callout-${kind}">${title && `<p class="callout-title">${title}</p>`}${body}</blockquote>`;

test.each([
  [".. WARNING:: a\n   b\n\n   c", callout("warning", "Warning", "<p>a\nb</p><p>c</p>")],
  [".. admonition:: *Own*\n\n   a", callout("note", "<em>Own</em>", "<p>a</p>")],
  [".. pull-quote::\n\n   Tip\n\n   a", callout("tip", "Tip", "<p>a</p>")],
  [".. pull-quote:: Background\n\n   a", callout("note", "Background", "<p>a</p>")],
  [".. pull-quote:: Two words\n\n   a", callout("note", "", "<p>Two words</p><p>a</p>")],
  [
    ".. deprecated:: 2.0 Write\n   this::\n\n   a",
    callout("warning", "Deprecated since version 2.0", "<p>Write\nthis::</p><p>a</p>"),
  ],
  [".. rubric:: A", '<p class="rubric">A</p>'],
  [".. container:: Wide box\n\n   a", '<div class="wide box"><p>a</p></div>'],
  [".. rst-class:: big\n.. remark\n\na\n\nb", '<p class="big">a</p><p>b</p>'],
  [".. rst-class:: big\n\n   a", '<p class="big">a</p>'],
  [".. index:: a\n   single: b\n\nc", "<p>c</p>"],
  [".. only:: latex\n\n   a\n\n.. only:: html\n\n   b", "<p>b</p>"],
  [".. raw:: html\n\n   <b onclick=x>a</b><script>b</script>\n\n.. raw:: latex\n\n   c", "<b>a</b>"],
  [
    ".. image:: a b.png\n   :alt: c\n   :width: 200px\n   :scale: 50\n   :align: center",
    '<p><img src="a%20b.png" alt="c" width="100" class="align-center"></p>',
  ],
  [
    ".. figure:: a.png\n   :target: b.html\n\n   c",
    '<figure><a href="b.html"><img src="a.png" alt=""></a><figcaption><p>c</p></figcaption></figure>',
  ],
  [
    ".. highlight:: ql\n\n::\n\n  a\n\n.. code:: none\n\n  b",
    '<pre><code class="language-ql">a\n</code></pre><pre><code>b\n</code></pre>',
  ],
  [
    ".. code-block::\n   :caption: *A*\n   :dedent: 1\n\n     b",
    '<div><p class="caption"><em>A</em></p><pre><code> b\n</code></pre></div>',
  ],
  [".. parsed-literal::\n\n   *a*\n     b", "<pre><em>a</em>\n  b</pre>"],
  [".. py:function:: f(a)\n   :noindex:\n\n   b", "<dl><dt><code>f(a)</code></dt><dd><p>b</p></dd></dl>"],
  [
    ".. glossary::\n\n   A : key\n   B\n      c",
    '<dl><dt><span id="term-a"></span>A</dt><dt><span id="term-b"></span>B</dt><dd><p>c</p></dd></dl>',
  ],
  [".. glossary::\n\n   .. note:: a", `<dl>${callout("note", "Note", "<p>a</p>")}</dl>`],
])("%j", (text, expected) => expect(html(text).trim()).toBe(expected));

test.each([
  [".. nope:: kept", "1:1 syntax"],
  [".. code-block:: ql\n   kept", '1:17 syntax "code-block" takes one word'],
  [".. code-block:: ql\n   :linenos:\n   kept", "3:4 syntax This line stands among the options"],
  [".. code-block:: ql\n   :lineno:\n\n   kept", '2:12 syntax "code-block" has no option "lineno"'],
  [".. code-block:: ql\n   :lineno-start: x\n\n   kept", "2:19 syntax"],
  [".. code-block:: ql\n   :emphasize-lines: 2\n\n   kept", "2:22 syntax"],
  [".. code-block:: ql\n   :emphasize-lines: 3-1\n\n   kept", '2:22 syntax "3-1" is not a list'],
  [".. image::\n   :alt: kept", '1:1 syntax "image" has no argument'],
  [".. image:: a.png\n\n   kept", '3:4 syntax "image" takes no content'],
  [".. admonition:: kept", '1:17 syntax "admonition" has no content'],
  [".. image:: a.png\n   :alt: kept\n   :alt: b", '3:4 syntax This option of "image" is given twice'],
  [".. meta::\n   kept", "2:4 syntax"],
  [".. productionlist:: kept", "1:1 unsupported"],
])("%j is reported once, and its text is kept", (text, expected) => {
  expect(problemsOf(text)).toEqual([expect.stringContaining(expected)]);
  expect(compact(parse(text).tree)).toContain("kept");
});

test("contents lists the sections, or those inside its own", () => {
  const list = (options: string) =>
    html(lines("A", "=", "", `.. contents::${options}`, "", "B", "-", "C", "~", "D", "=")).match(/(?<=href="#)\w/g);
  expect([list(""), list("\n   :local:"), list("\n   :local:\n   :depth: 1")]).toEqual([[..."abcd"], [..."bc"], ["b"]]);
});

test("titles inside only do not settle later levels", () => {
  expect(html("A\n=\n\n.. only:: html\n\n   B\n   ^\n\nC\n-\nD\n^").match(/h\d id="\w/g)).toEqual([
    'h1 id="a',
    'h2 id="b',
    'h2 id="c',
    'h3 id="d',
  ]);
});

describe("literalinclude", () => {
  const files = { "a.ql": "one\n  // from\n  three\n  four\n  // to\nsix\n" };
  const shown = (...options: string[]) =>
    parse(lines(".. literalinclude:: a.ql", ...options.map((each) => `   ${each}`)), files).tree.children[0];

  test.each([
    [[":lines: 1,3-4,6-"], "one\n  three\n  four\nsix"],
    [[":start-after: from", ":end-before: to", ":dedent:"], "three\nfour"],
    [[":start-at: four", ":end-at: to", ":dedent: 1", ":prepend: {", ":append: }"], "{\n four\n // to\n}"],
  ])("%j", (options, expected) => expect(shown(...options).value).toBe(expected));

  test("numbers lines as the file does", () => {
    expect(shown(":language: ql", ":lines: 3-", ":lineno-match:", ":emphasize-lines: -2")).toMatchObject({
      lang: "ql",
      data: { firstLineNumber: 3, emphasizedLines: [1, 2] },
    });
  });

  test.each([
    [":start-after: nine", 'reference a.ql does not contain "nine"'],
    [":lines: 7", "asks for line 7, but the code has 6"],
    [":pyobject: f", "unsupported"],
  ])("reports %s", (option, expected) => {
    expect(problemsOf(`.. literalinclude:: a.ql\n   ${option}`, files)).toEqual([expect.stringContaining(expected)]);
  });
});

describe("include", () => {
  test("shares levels, targets and substitutions, and keeps its own positions", () => {
    const { tree } = parse("A\n=\n\n.. include:: b.rst\n\n|c|\n\n.. _d: d.html", {
      "b.rst": "B\n-\n\nd_\n\n.. |c| replace:: e",
    });
    expect(compact(tree)).toBe('<h1 id="a">A</h1><h2 id="b">B</h2><p><a href="d.html">d</a></p><p>e</p>');
    expect(tree.children.map(({ position }) => `${position.file}:${position.start.line}`)).toEqual([
      "page.rst:1",
      "b.rst:1",
      "b.rst:4",
      "page.rst:6",
    ]);
  });

  test.each([
    [":start-after: one\n   :end-before: three", "<p><em>two</em></p>"],
    [":start-line: 1\n   :end-line: 2", "<p><em>two</em></p>"],
    [":code: ql", '<pre><code class="language-ql">one\n*two*\nthree\n</code></pre>'],
  ])("takes %j", (options, expected) =>
    expect(html(`.. include:: b.rst\n   ${options}`, { "b.rst": "one\n*two*\nthree\n" })).toBe(expected),
  );

  test("reports a circle, a missing file and missing text", () => {
    expect(problemsOf(".. include:: b.rst", { "b.rst": "\n.. include:: b.rst" })).toEqual([
      "2:14 reference b.rst includes itself.",
    ]);
    expect(problemsOf(".. include:: b.rst")).toEqual(["1:14 reference No b.rst."]);
    expect(problemsOf(".. include:: b.rst\n   :end-before: x", { "b.rst": "a" })).toEqual([
      expect.stringContaining("does not contain"),
    ]);
  });

  test("files that double at each step stop at the limit on repeats", () => {
    const files = Object.fromEntries(
      Array.from({ length: 40 }, (_, step) => [step, `.. include:: ${step + 1}\n`.repeat(2)]),
    );
    expect(problemsOf(".. include:: 0", { ...files, 40: "" })).toEqual([expect.stringContaining("more than 256 KiB")]);
  });
});
