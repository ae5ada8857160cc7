import fc from "fast-check";
import { expect, test } from "vitest";
import { writeMarkdown } from "../../src/qhelp/markdown/blocks.js";
import { toMdast } from "../../src/qhelp/mdast/blocks.js";
import { parseHelp } from "../../src/qhelp/xml/parse.js";
import { SourceFile } from "../../src/text/source-file.js";
import { markdownOutline, xmlOutline } from "./outline.js";

const PIECES = [
  ..."ab1é中😀 \n\t*_`~[]()!#>+-=.:|\\$^@'/“€",
  ...[
    "word",
    " ",
    "__",
    "**",
    "```",
    "1.",
    "2)",
    "---",
    "[x]",
    "]:",
    "\\|",
    "www.a.org",
    "http://a.org/_b_",
    "a@b.org",
  ],
  ...["&lt;", "&lt;b>", "&lt;!--", "&amp;", "&amp;lt;", "&amp;#35;", "&quot;", "&nbsp;", "&ndash;", "    ", "\n\n"],
];
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(""));
const text = joined(fc.constantFrom(...PIECES), 4).map((value) => value.replaceAll("]]>", "]]&gt;"));
const wrap = (names, content) =>
  fc.tuple(fc.constantFrom(...names), content).map(([name, inner]) => `<${name}>${inner}</${name}>`);
const image = fc.tuple(text, text).map(([src, alt]) => `<img src="i${src}g" alt="${alt}"/>`);

function inline(depth, inLink = false) {
  if (depth === 0) return text;
  const styled = wrap(["b", "strong", "i", "em", "code", "tt", "sub", "sup"], inline(depth - 1, inLink));
  const link = fc.tuple(text, inline(depth - 1, true)).map(([href, inner]) => `<a href="${href}">x${inner}</a>`);
  const part = fc.oneof(text, text, styled, styled, image, fc.constant("<!-- c -->"), ...(inLink ? [] : [link]));
  return joined(part, 3).map((value) => value.replaceAll("]]>", "]]&gt;"));
}

function block(depth) {
  const row = wrap(["tr"], joined(wrap(["th", "td"], inline(2)), 3));
  const table = wrap(["table"], wrap(["tbody"], joined(row, 3)));
  const leaves = [wrap(["p", "p", "warning"], inline(3)), wrap(["pre"], text), table, image];
  if (depth === 0) return fc.oneof(...leaves);
  const item = wrap(["li"], joined(fc.oneof(inline(1), block(depth - 1)), 3)).map((it) =>
    it.replaceAll("]]>", "]]&gt;"),
  );
  const list = wrap(["ul", "ol"], joined(item, 3));
  return fc.oneof(...leaves, list, list, wrap(["blockquote"], joined(block(depth - 1), 3)));
}

const blocks = joined(block(3), 3);
const section = fc.oneof(
  wrap(["overview", "recommendation", "example", "semmleNotes"], blocks),
  fc.tuple(text, blocks).map(([title, inner]) => `<section title="t${title}">${inner}</section>`),
  wrap(["references"], joined(wrap(["li"], inline(2)), 3)),
  fc.constant("<hr/>"),
);

test("the Markdown of any document reads back with the text and structure of its XML", () => {
  const property = fc.property(wrap(["qhelp"], joined(section, 3)), (xml) => {
    const { root, faults } = parseHelp(SourceFile.fromText("Help.qhelp", xml));
    expect(faults).toEqual([]);
    expect(markdownOutline(writeMarkdown(toMdast(root, []).children))).toEqual(xmlOutline("Help.qhelp", xml));
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});
