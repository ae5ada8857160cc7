import { expect, test } from "vitest";
import { readFrontmatter } from "../../../src/markup/markdown/frontmatter.js";
import { SourceFile } from "../../../src/text/source-file.js";

const read = (text: string) => readFrontmatter(SourceFile.fromText("a.md", text));

test.each([
  ["---\ntitle: A\n---\nText", { title: "A" }, "Text"],
  ["--- \r\ntitle: A\r\n...\r\nText", { title: "A" }, "Text"],
  ["---\n---\nText", {}, "Text"],
  ["---\n# only a comment\n---", {}, ""],
])("%j has frontmatter", (text, data, rest) => {
  const frontmatter = read(text)!;
  expect([frontmatter.data, text.replaceAll("\r", "").slice(frontmatter.end)]).toEqual([data, rest]);
});

test.each(["Text\n---\na: b\n---\n", "---\na: b\n", "---js\n{ a: process.exit(9) }\n---\n", "---\na: b\n----\n---\n"])(
  "%j has none",
  (text) => expect(read(text)).toBeUndefined(),
);

test("bad YAML is reported at its line", () => {
  expect(() => read("---\na: b\na: c\n---\n")).toThrow(expect.objectContaining({ file: "a.md", line: 3 }));
});
