import { expect, test } from "vitest";
import { parseMarkdown } from "../../../src/markup/markdown/index.js";
import { SourceFile } from "../../../src/text/source-file.js";

const parse = (text: string) => parseMarkdown(SourceFile.fromText("a.md", text));
const countOf = (type: string, node) =>
  (node.children ?? []).reduce((sum, child) => sum + countOf(type, child), Number(node.type === type));

const numbered = (amount, line) => Array.from({ length: amount }, (_, index) => line(index)).join("");

test.each([
  ["a list", "* [a](b)\n".repeat(1001)],
  ["a table", `| A |\n| - |\n${"| [a](b) |\n".repeat(1001)}`],
  ["definitions", `${"[a]: b\n".repeat(1001)}\n${"[a]\n\n".repeat(1001)}`],
])("%s may hold any number of links", (_, text) => {
  expect(countOf("link", parse(text)) + countOf("linkReference", parse(text))).toBe(1001);
});

test.each(["```", "~~~"])("code in %s is never too deep or too full of marks", (fence) => {
  const value = `${"* > 1. ".repeat(40)}x\n${"a[*_~]\n".repeat(10_001)}end`;
  expect(parse(`${fence}\n${value}\n${fence}\ntext`).children).toMatchObject([{ value }, { type: "paragraph" }]);
});

test.each([
  ["quotes on one line", `${"> ".repeat(30_000)}a`, 2, "64 deep"],
  ["lists on one line", `${"1. ".repeat(20_000)}a`, 2, "64 deep"],
  ["lists by indentation", numbered(1000, (depth) => `${"  ".repeat(depth)}* a\n`), 66, "64 deep"],
  ["lists by tabs", numbered(1000, (depth) => `${"\t".repeat(depth)}* a\n`), 66, "64 deep"],
  ["footnotes", `${"[^a]: ".repeat(5000)}a`, 2, "64 deep"],
  ["emphasis", `${"*a ".repeat(999)}b${" a*".repeat(999)}`, 2, "64 deep"],
  ["raw HTML", `a ${"<b>".repeat(1000)}`, 2, "256 deep"],
  ["lazy lines in a quote", `> a\n${"b\n".repeat(50_000)}`, 2004, "2,000 lines"],
  ["indented lazy lines", `> a\n${"    b\n".repeat(50_000)}`, 2004, "2,000 lines"],
  ["lazy lines between others", "> a\nb\n".repeat(50_000), 4004, "2,000 lines"],
  ["table rows", `a | b\n--|--\n${"c | d\n".repeat(50_000)}`, 10_002, "10,000 lines"],
  ["empty cells", `${"|a".repeat(1000)}\n${"|-".repeat(1000)}\n${"|b\n".repeat(200)}`, 2, "200,000 cells"],
  ["marks in a paragraph", "*a* ".repeat(1001), 2, "2,000 markup"],
  ["marks in a table cell", `| A |\n| - |\n| ${"[a ".repeat(2001)}|`, 4, "2,000 markup"],
  ["punctuation after an address", `www.example.com/${".".repeat(9000)}a`, 2, "2,000 markup"],
  ["words after an open bracket", `[ ${"word ".repeat(5001)}`, 2, "5,000 words"],
  ["a whole file", "# a\n\n".repeat(150_001), 1, "300,000 line breaks"],
])("the limit on %s is reported at its line", (_, text, line, limit) => {
  const fault = { kind: "limit", file: "a.md", line, problem: expect.stringContaining(limit) };
  expect(() => parse(`\n${text}`)).toThrow(expect.objectContaining(fault));
});

test.each([
  ["64 levels of lists", numbered(64, (depth) => `${"  ".repeat(depth)}* a\n`), "listItem", 64],
  ["lazy lines in separate items", `* a\n${"b\n".repeat(50)}\n`.repeat(50), "listItem", 50],
  ["an embedded image", `![Logo](data:image/png;base64,${"iVBORw0KGgo".repeat(20_000)})`, "image", 1],
  ["a link that is defined far below", `[a]\n\n${`${"x".repeat(999)}\n\n`.repeat(200)}* [a]: b`, "linkReference", 1],
])("within the limits: %s", (_, text, type, amount) => expect(countOf(type, parse(text))).toBe(amount));
