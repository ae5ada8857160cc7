import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSource } from "../../src/markup/commonmark.js";
import { plainTree } from "../../src/notes/description.js";
import { SourceFile } from "../../src/text/source-file.js";

const shape = ({ type, value, position, children }) => ({ type, value, position, children: children?.map(shape) });

test("the short way gives remark's tree, wherever it gives one", () => {
  const pieces = ["word", " ", " ", "`a b`", "`_*[<`", ". ", "é😀", ..."`*_&<>[]\\#-!~|\t", "1.", "``", "\n* A", "\n"];
  const descriptions = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => `* A${parts.join("")}`);
  let plain = 0;
  const property = fc.property(descriptions, (description) => {
    const source = SourceFile.fromText("a.md", `---\n---\n${description}`);
    const tree = plainTree(source, { start: 8, end: source.text.length });
    if (!tree) return;
    plain++;
    expect(tree.children.map(shape)).toEqual(parseSource(source, 8).children.map(shape));
  });
  fc.assert(property, { seed: 2, numRuns: 1500 });
  expect(plain).toBeGreaterThan(300);
});
