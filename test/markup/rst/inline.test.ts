import { describe, expect, test } from "vitest";
import { walk } from "../../../src/markup/rst/index.js";
import { compact, html, parse, problemsOf } from "./support.js";

const inline = (text: string) => html(text).replace(/^<p>|<\/p>$/g, "");

describe("recognition", () => {
  test.each([
    ["*a* **b** ``c``", "<em>a</em> <strong>b</strong> <code>c</code>"],
    ["(*a*), «**b**»; -``c``-", "(<em>a</em>), «<strong>b</strong>»; -<code>c</code>-"],
    ["``Node``\\ s and un\\ *believ*\\ able", "<code>Node</code>s and un<em>believ</em>able"],
    ["``a\\`` and ``*b*\nc``", "<code>a\\</code> and <code>*b* c</code>"],
    ["*a*:sup:`2`", "<em>a</em><sup>2</sup>"],
    ["*a *b* c", "<em>a *b</em> c"],
    ["*a\\* b*", "<em>a* b</em>"],
    ["\\*a\\* \\\\ b\\\nc", "*a* \\ bc"],
  ])("%j", (text, expected) => expect(inline(text)).toBe(expected));

  test.each([
    "2 * x ** y",
    "a*b*c",
    '"*" (*) [`] “|”',
    "x || y",
    "__init__ snake_case",
    "a_b_c d[0]_e",
    "ends with *",
    "@name and a:b",
  ])("%j is text", (text) => expect(inline(text)).toBe(text));

  test.each([
    ["x *a", "1:3 syntax The markup that * opens"],
    ["x **a*", "1:3 syntax The markup that ** opens"],
    ["x ``a` b", "1:3 syntax The markup that `` opens"],
    ["x ``a``s", "1:3 syntax The markup that `` opens"],
    ["x :ref:`a", "1:3 syntax The markup that ` opens"],
    ["**", "1:1 syntax The markup that ** opens"],
    ["x |a", "1:3 syntax The markup that | opens"],
    ["x _`a", "1:3 syntax The markup that"],
    ["`a<https://b.example>`_", "1:3 syntax There is no space before"],
    [":ref:`a`_", "1:1 syntax This has both a role and"],
    [":sub:`a`:sup:", "1:1 syntax This has two roles"],
    [":reff:`a`", '1:1 syntax The role "reff"'],
    ["x `a`", "1:3 default-role"],
    ["`a <https://b.example>`", "1:1 default-role This is shown as italic text"],
    ["x a_", '1:3 reference No target in this page is named "a"'],
    ["a__ b__\n\n__ https://c.example", "1:5 reference The page has 2 anonymous links, but 1"],
    ["A\n=\nA\n=\nA_", "5:1 reference Several sections"],
    ["a_\n\n.. _a: b_\n.. _b: a_", '4:1 reference The target "a" leads back'],
    [".. _a:\n\nx\n\n.. _A:\n\ny", '5:1 reference The target "a" is already defined at page.rst:1'],
    ["[2]_", "1:1 reference No footnote matches [2]_"],
    ["[1]_\n\n.. [1] a\n.. [1] b", "4:1 reference The footnote [1] is defined twice"],
    ["|a|", '1:1 syntax The substitution "a" is not'],
    ["|a|\n\n.. |a| replace:: b |a|", '3:20 syntax The substitution "a" is defined in terms of itself'],
    [".. |a| replace:: b\n.. |a| replace:: c", '2:1 syntax The substitution "a" is defined twice'],
    ["|a|\n\n.. |a| note:: b", '3:1 syntax The substitution "a" holds nothing'],
    [".. |a| unicode:: U+110000", "1:18 syntax"],
    [".. |a| date::", "1:1 unsupported"],
  ])("%j is one problem", (text, expected) => expect(problemsOf(text)).toEqual([expect.stringContaining(expected)]));
});

describe("links", () => {
  test.each([
    ["`a b <https://c.example/\nd_>`_", '<a href="https://c.example/d_">a b</a>'],
    ["`<https://c.example>`__", '<a href="https://c.example">https://c.example</a>'],
    ["`a <b@c.example>`_ and A_", '<a href="mailto:b@c.example">a</a> and <a href="mailto:b@c.example">A</a>'],
    [
      "a.b_ and `c  D`_\n\n.. _a.b:\n.. _c d: https://e.example/\n   f",
      '<a href="https://e.example/f">a.b</a> and <a href="https://e.example/f">c  D</a>',
    ],
    ["`x <a b_>`_\n\n.. _`a b`: `c: d`_\n.. _c\\: d: e.html", '<a href="e.html">x</a>'],
    ["a__ `b c`__\n\n__ one.html\n.. __: two.html", '<a href="one.html">a</a> <a href="two.html">b c</a>'],
    ["`List<T>`_\n\n.. _List<T>: list.html", '<a href="list.html">List&lt;T></a>'],
    ["_`the spot`, `The Spot`_", '<span id="the-spot">the spot</span>, <a href="#the-spot">The Spot</a>'],
    ["(https://a.example/b_(c)?d#e).", '(<a href="https://a.example/b_(c)?d#e">https://a.example/b_(c)?d#e</a>).'],
    ["<https://a.example/b.>", '&lt;<a href="https://a.example/b.">https://a.example/b.</a>>'],
    ["Ask a.b@c.example.", 'Ask <a href="mailto:a.b@c.example">a.b@c.example</a>.'],
  ])("%j", (text, expected) => expect(inline(text)).toBe(expected));

  test("a title is a target, unless a link has taken its name", () => {
    expect(html("Go on\n=====\n`go on`_")).toContain('<a href="#go-on">go on</a>');
    expect(html("Go\n==\n`Go <go.html>`_ Go_")).toContain('<a href="go.html">Go</a> <a href="go.html">Go</a>');
  });

  test("a label takes the title or caption that follows it", () => {
    const text =
      ".. _a:\n.. _b:\n\n.. remark\n\nB\n=\n\n.. _c:\n.. figure:: x.png\n\n   Flow\n\n.. code:: ql\n   :name: d\n   :caption: Query\n\n   1\n\n.. _e:\n\nText.";
    const labels = [...parse(text).labels.values()].map(({ name, id, title }) => `${name} #${id} ${title}`);
    expect(labels).toEqual(["a #a B", "b #b B", "c #c Flow", "d #d Query", "e #e undefined"]);
  });

  test("links to other documents are left open", () => {
    const found = [];
    walk(
      parse(":ref:`a` :doc:`b\nc <../d>` [E]_ :ref:`!f`").tree,
      (node) => node.type === "link" && found.push([node.data.reference, node.children.length]),
    );
    expect(found).toEqual([
      [{ kind: "label", target: "a" }, 0],
      [{ kind: "document", target: "../d" }, 2],
      [{ kind: "citation", target: "[E]" }, 1],
    ]);
  });
});

describe("roles", () => {
  test.each([
    [":code:`a\\b *c*`", "<code>a\\b *c*</code>"],
    ["H\\ :sub:`2`\\ O `3`:SUP:", "H<sub>2</sub>O <sup>3</sup>"],
    [":abbr:`SSA (static single assignment)`", '<abbr title="static single assignment">SSA</abbr>'],
    [":menuselection:`&File --> Open`", "<strong>File ‣ Open</strong>"],
    [":py:meth:`~a.B.c` :class:`text <a.B>`", "<code>c</code> <code>text</code>"],
    [":pep:`8#names`", '<a href="https://peps.python.org/pep-0008/#names">PEP 8#names</a>'],
    [".. role:: ql(code)\n.. role:: mark\n\n:ql:`a` :mark:`b`", "<code>a</code> <span>b</span>"],
    [".. default-role:: literal\n\n`a`", "<code>a</code>"],
  ])("%j", (text, expected) => expect(inline(text)).toBe(expected));
});

describe("substitutions", () => {
  test.each([
    ["|A b|\n\n.. |a b| replace:: *c* |d|\n.. |d|\n   replace:: e", "<em>c</em> e"],
    ["|a|_\n\n.. |a| replace:: ``b``\n.. _a: c.html", '<a href="c.html"><code>b</code></a>'],
    ["a |-| b\n\n.. |-| unicode:: U+2014 169 x .. a dash\n   :trim:", "a—©xb"],
    ["|logo|\n\n.. |logo| image:: a.png", '<img src="a.png" alt="logo">'],
    [".. include:: <isonum.txt>\n\n|copy|", "©"],
    ["a |br| b\n\n.. |br| raw:: html\n\n   <br>", "a <br> b"],
  ])("%j", (text, expected) => expect(inline(text)).toBe(expected));

  test("those that double at each step stop at the size limit", () => {
    const definitions = Array.from(
      { length: 40 },
      (_, step) => `.. |s${step}| replace:: |s${step + 1}| |s${step + 1}|\n`,
    );
    expect(problemsOf(`|s0|\n\n${definitions.join("")}.. |s40| replace:: x`)).toEqual([
      expect.stringContaining("more than 1 MiB"),
    ]);
  });
});

describe("footnotes", () => {
  test("are paired by number, label or order", () => {
    const { tree, problems } = parse(
      "[#]_ [#b]_ [7]_ [*]_ [#]_ b_ [2]_\n\n.. [7] seven\n.. [#] first\n.. [#b] named\n.. [*] star\n.. [#] second",
    );
    const notes = Object.fromEntries(
      tree.children.slice(1).map((note) => [note.identifier, note.children[0].children[0].value]),
    );
    const said = tree.children[0].children.flatMap(({ identifier }) => notes[identifier] ?? []);
    expect([said, problems]).toEqual([["first", "named", "seven", "star", "second", "named", "named"], []]);
  });

  test("one that nothing refers to is still shown", () => {
    expect(compact(parse(".. [1] Alone.").tree)).toBe('<div class="footnotes"><p>Alone.</p></div>');
  });
});
