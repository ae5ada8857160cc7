import { describe, expect, it } from "vitest";
import { addressesIn, htmlAttributes, mapSrcset } from "../../src/markup/html-attributes.js";
import { checkHtmlLimits } from "../../src/markup/html-limits.js";
import { makeSafeForMarkdown, safeMarkdownText } from "../../src/markup/html-safety.js";
import { toSafeHtml } from "../../src/markup/html.js";
import { parseMarkdown, toMarkdown } from "../../src/markup/markdown/index.js";
import { SourceFile } from "../../src/text/source-file.js";

const sourceOf = (text: string) => SourceFile.fromText("a.md", text);
const parse = (text: string) => parseMarkdown(sourceOf(text));
const asWritten = (text: string) => safeMarkdownText(parse(text), sourceOf(text));
const fromTree = (text: string) => {
  const tree = parse(text);
  makeSafeForMarkdown(tree);
  return toMarkdown(tree);
};

describe("addresses in raw HTML", () => {
  it.each([
    [`<a href=a.md><IMG SRC='b c.png'>`, ["a.md", "b c.png"]],
    [`<a\n  href = "a.md?x=1&amp;y=2">`, ["a.md?x=1&y=2"]],
    [`<source srcset="a.png, b,c.png 2x,d.png 3x">`, ["a.png", "b,c.png", "d.png"]],
    [`<!-- <a href="a.md"> --><a href="b.md" title=' href="c.md"'>`, ["b.md"]],
    [`<script>'<a href="a.md">'</script><p>Write href="b.md".</p>`, []],
  ])("reads %s", (html, addresses) => {
    expect(htmlAttributes(html).flatMap(addressesIn)).toEqual(addresses);
  });

  it("replaces and drops the images of a srcset", () => {
    expect(mapSrcset("a.png 1x, b.png 2x, c.png", (url) => (url === "b.png" ? undefined : `/${url}`))).toBe(
      "/a.png 1x, /c.png",
    );
  });
});

describe.each([
  ["HTML", (text: string) => toSafeHtml(parse(text))],
  ["Markdown from a tree", fromTree],
  ["Markdown as it was written", asWritten],
])("%s", (_name, write) => {
  it.each([
    "[a](javascript:alert(1))",
    "[a](<JaVaScRiPt:alert(1)> 'title')",
    "[a](java&#9;script:alert(1))",
    "[a](javascript&colon;alert(1))",
    "![a](vbscript:alert(1))",
    "[![a](javascript:alert(1))](data:text/html,alert(1))",
    "[a][b]\n\n[b]: javascript:alert(1)",
    '> * <a\n>   href=" &#106;avascript:alert(1)">a</a>',
    '<picture><source srcset="a.png, javascript:alert(1) 2x"></picture>',
    '<div action="javascript:alert(1)">a</div>',
  ])("has no script address for %j", (text) => {
    expect(write(text)).not.toContain("alert");
  });

  it("has no control character", () => {
    const written = write(
      '# a\x1b[31m\n\n`\x07` ![\x9b](a.png "\x7f")\n\n```\x1b\n\x08\tb\n```\n\n<p title="\x1b">\x1b</p>',
    );
    expect(written).not.toMatch(/[^\P{Cc}\t\n]/u);
    expect(written).toContain("\uFFFD\tb");
  });

  it("has no qlpress-ignore comment, but keeps an example of one", () => {
    const comment = "<!-- qlpress-ignore guide-link -->";
    const written = write(`${comment}\nA ${comment}\n\n> <div>\n> ${comment}\n> </div>\n\n\`${comment}\``);
    expect(written.match(/qlpress-ignore/g)).toHaveLength(1);
  });
});

describe("Markdown as it was written", () => {
  it.each([
    ["A [*b*](javascript:c) [d](e.md).", "A [*b*]() [d](e.md)."],
    ["<javascript:[a](javascript:b)>", "[javascript\\:\\[a\\]\\(javascript\\:b\\)]()"],
    ["![a](data:image/png;base64,AAAA)", "![a](data:image/png;base64,AAAA)"],
    ["A\n\n<!-- qlpress-ignore x -->\n\nB\n", "A\n\nB\n"],
    ["A\n\n<!-- qlpress-ignore x -->\nB\n", "A\n\nB\n"],
    ["A\n<!-- qlpress-ignore x -->\nB\n", "A\n\nB\n"],
    ["* A\n  <!-- qlpress-ignore x -->\n* B\n", "* A\n* B\n"],
    ["<!-- other -->\nA\n", "<!-- other -->\nA\n"],
  ])("turns %j into %j", (text, expected) => {
    expect(asWritten(text)).toBe(expected);
  });
});

describe("limits on raw HTML", () => {
  const check = (text: string) => () => checkHtmlLimits(parse(text), "a.md");
  const refusal = (line: number, words: string) =>
    expect.objectContaining({ file: "a.md", line, problem: expect.stringContaining(words) });

  it("refuses deep nesting at the line where it passes the limit", () => {
    expect(check(`Text.\n\nA ${"<b>".repeat(2000)}`)).toThrow(refusal(3, "256"));
    expect(check("<div>\n\n".repeat(300))).toThrow(refusal(513, "256"));
  });

  it("refuses unclosed formatting that multiplies", () => {
    const open = Array.from({ length: 100 }, (_, index) => `<b id=${index}>`).join("");
    expect(check(`A ${open}\n\n${"Text.\n\n".repeat(100)}`)).toThrow(/repeats in every paragraph/);
  });

  it("accepts tags that a browser closes by itself", () => {
    expect(check("A List<String> or <b>bold<br>\n\n".repeat(300))).not.toThrow();
    expect(check(`<table>${"<tr><td>a".repeat(300)}</table>`)).not.toThrow();
  });

  it("renders what is just within the limit", () => {
    const text = "<div>".repeat(256);
    expect(check(text)).not.toThrow();
    expect(toSafeHtml(parse(text))).toBe(text + "</div>".repeat(256));
  });
});
