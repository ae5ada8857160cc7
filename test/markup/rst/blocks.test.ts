import { describe, expect, test } from "vitest";
import { walk } from "../../../src/markup/rst/index.js";
import { compact, html, lines, parse, problemsOf } from "./support.js";

describe("blocks", () => {
  test.each([
    ["paragraphs", "One\ntwo.\n\nThree.", "<p>One\ntwo.</p><p>Three.</p>"],
    [
      "levels by first use",
      "===\n A\n===\n\nB\n===\nC\n---\n\nD\n===",
      '<h1 id="a">A</h1><h2 id="b">B</h2><h3 id="c">C</h3><h2 id="d">D</h2>',
    ],
    [
      "ids that collide or are empty",
      "Été\n===\n\nÉté\n===\n\n1.2\n===",
      '<h1 id="ete">Été</h1><h1 id="id1">Été</h1><h1 id="id2">1.2</h1>',
    ],
    ["a very short underline", "Title\n--", "<p>Title\n--</p>"],
    ["a transition", "a\n\n----\n\nb", "<p>a</p><hr><p>b</p>"],
    ["a transition after a directive that shows nothing", ".. index:: a\n\n----\n\nb", "<hr><p>b</p>"],
    ["a tight list", "- a\n  b\n\n- c", "<ul><li>a\nb</li><li>c</li></ul>"],
    ["a loose list", "* a\n\n  b\n*\n   c", "<ul><li><p>a</p><p>b</p></li><li><p>c</p></li></ul>"],
    ["another bullet, another list", "- a\n\n+ b", "<ul><li>a</li></ul><ul><li>b</li></ul>"],
    ["a list that starts late", "3) a\n4) b\n#) c", '<ol start="3"><li>a</li><li>b</li><li>c</li></ol>'],
    ["a gap in the numbers", "1. a\n\n3. b", '<ol><li>a</li></ol><ol start="3"><li>b</li></ol>'],
    ["letters through i", "(h) a\n(i) b", '<ol start="8" type="a"><li>a</li><li>b</li></ol>'],
    ["Roman numerals through V", "IV. a\nV. b", '<ol start="4" type="I"><li>a</li><li>b</li></ol>'],
    ["an initial", "A. Turing wrote\nthis.", "<p>A. Turing wrote\nthis.</p>"],
    [
      "definitions",
      "a\n  b\n*c*\n  d\n\n  e",
      "<dl><dt>a</dt><dd>b</dd><dt><em>c</em></dt><dd><p>d</p><p>e</p></dd></dl>",
    ],
    [
      "fields",
      "x\n\n:a b: c\n  d\n:e:",
      '<p>x</p><dl class="field-list"><dt>a b</dt><dd>c\nd</dd><dt>e</dt><dd></dd></dl>',
    ],
    [
      "options",
      "-o DIR, --out=DIR  Where.\n\n--alone",
      "<dl><dt><code>-o DIR, --out=DIR</code></dt><dd>Where.</dd></dl><p>--alone</p>",
    ],
    ["a literal block", "So::\n\n   *a*\n\n     b\n\nc", "<p>So:</p><pre><code>*a*\n\n  b\n</code></pre><p>c</p>"],
    [
      "colons after a space",
      "So ::\n\n a\n\n::\n\n b",
      "<p>So</p><pre><code>a\n</code></pre><pre><code>b\n</code></pre>",
    ],
    ["escaped colons", "So\\::", "<p>So::</p>"],
    ["a quoted literal block", "::\n\n$ a\n$ b", "<pre><code>$ a\n$ b\n</code></pre>"],
    ["a doctest block", ">>> 1\n1", '<pre><code class="language-python">>>> 1\n1\n</code></pre>'],
    ["a line block", "| a\n  b\n|   c", '<p class="line-block">a\nb<br>\n\u00a0\u00a0c</p>'],
    [
      "a quote and its author",
      "  a\n\n  -- b\n\n  c",
      '<blockquote><p>a</p><p class="attribution">—b</p></blockquote><blockquote><p>c</p></blockquote>',
    ],
    ["a comment", ".. a --> b\n\n   c\n\nd", "<p>d</p>"],
    ["an empty comment", "- a\n\n..\n\n  b", "<ul><li>a</li></ul><blockquote><p>b</p></blockquote>"],
    ["tabs, which stop every eight columns", "-\ta\n        b", "<ul><li>a\nb</li></ul>"],
  ])("%s", (_name, text, expected) => expect(html(text).trim()).toBe(expected));

  test("fields before the title are about the page", () => {
    const { tree, metadata } = parse(
      ".. _top:\n\n:orphan:\n:depth: 2\n\nA\n=\n\n.. meta::\n   :description lang=en: One\n      two",
    );
    expect(Object.fromEntries(metadata)).toEqual({ orphan: "", depth: "2", description: "One two" });
    expect(compact(tree)).toBe('<span id="top"></span><h1 id="a">A</h1>');
  });
});

describe("faults", () => {
  test.each([
    ["Title\n====", /^2:1 syntax The title is 5 characters wide/],
    ["漢字漢\n====", /^2:1 syntax The title is 6/],
    ["=====\nTitle\n-----", /^1:1 syntax This line starts a title/],
    ["A\n=\nB\n-\nC\n=\nD\n~", /^7:1 syntax .* level 3, directly inside a section of level 1/],
    ["- A\n  ====", /^1:3 syntax A section cannot start inside/],
    ["- a\n\n  ----\n\n  b", /^3:3 syntax A transition/],
    ["a\nb\n  c", /^3:3 syntax This line is indented more/],
    ["A\n=\n\n----\n\nb", /^4:1 syntax This transition has no text/],
    ["a\n\n----", /^3:1 syntax This transition has no text/],
    [".. |a|replace:: b", /^1:1 syntax This definition/],
    ["- a\nb", /^2:1 syntax The list above ends/],
    ["a\n  b\nc", /^3:1 syntax The definition list above ends/],
    [".. note:: a\nb", /^2:1 syntax The directive, target or comment above/],
    ["So::\n\nb", /^1:3 syntax "::" announces/],
    ["a\nSo::\n  b", /^3:3 syntax The literal block follows/],
    [".. _name", /^1:1 syntax This target's name/],
    [".. note: a", /^1:1 unsupported This looks like a "note" directive/],
    [`${"- ".repeat(70)}a`, /^1:131 syntax .* more than 64 levels/],
  ])("%j", (text, expected) => expect(problemsOf(text)).toEqual([expect.stringMatching(expected)]));
});

test("each piece of text is exactly what stands at its position", () => {
  const text = lines(
    "-\ta *b*\tc\\*d",
    "\te",
    "",
    "+----+------+",
    "| 漢 | f    |",
    "| g  | h\\ i |",
    "+----+------+",
    "",
    ".. csv-table::",
    "",
    '   "j ""k"" l",m',
  );
  const pieces = [];
  walk(
    parse(text).tree,
    ({ type, position }) => type === "text" && pieces.push(text.slice(position.start.offset, position.end.offset)),
  );
  expect(pieces).toEqual(["a ", "b", "\tc", "*d", "e", "漢", "g", "f", "h", "i", "j ", '"k', '" l', "m"]);
});
