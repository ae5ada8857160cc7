import { toString } from "mdast-util-to-string";
import { expect, test } from "vitest";
import { parseMarkdown } from "../../../src/markup/markdown/index.js";
import { SourceFile } from "../../../src/text/source-file.js";

const parse = (text: string) => parseMarkdown(SourceFile.fromText("a.md", text));
const countOf = (type: string, node) =>
  (node.children ?? []).reduce((sum, child) => sum + countOf(type, child), Number(node.type === type));

test("marks past a thousand in one paragraph stay text, and the next paragraph is as usual", () => {
  const tree = parse(`${"*a* ".repeat(502)}[b](c)\n\n[d](e)`);
  expect([countOf("emphasis", tree), countOf("link", tree)]).toEqual([500, 1]);
  expect(toString(tree.children[0])).toBe(`${"a ".repeat(500)}*a* *a* [b](c)`);
});

test("a bracket left open in a long paragraph is text, and the links around it stay", () => {
  const words = "word ".repeat(40_000);
  const tree = parse(`[a](b) [open ${words}[c](d) https://example.com`);
  expect([toString(tree), countOf("link", tree)]).toEqual([`a [open ${words}c https://example.com`, 3]);
});

test.each([
  ["a list", "* [a](b)\n".repeat(520)],
  ["a table", `| A |\n| - |\n${"| [a](b) |\n".repeat(520)}`],
  ["definitions", `${"[a]: b\n".repeat(520)}\n${"[a]\n\n".repeat(520)}`],
])("%s may hold any number of links", (_, text) => {
  expect(countOf("link", parse(text)) + countOf("linkReference", parse(text))).toBe(520);
});

test.each(["```", "~~~"])("code in %s is never too deep or too full of marks", (fence) => {
  const value = `${"* > 1. ".repeat(40)}x\n${"a[*_~]\n".repeat(300)}end`;
  expect(parse(`${fence}\n${value}\n${fence}\ntext`).children).toMatchObject([{ value }, { type: "paragraph" }]);
});

test.each([`${"> ".repeat(30_000)}a`, `${"1. ".repeat(20_000)}a`, `${"*".repeat(200)}a${"*".repeat(200)}`])(
  "nesting past the limit is refused at its line (%#)",
  (text) => expect(() => parse(`\n${text}`)).toThrow(expect.objectContaining({ kind: "limit", line: 2 })),
);
