import fc from "fast-check";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import { expect, test } from "vitest";
import { parseInPieces } from "../../../src/markup/markdown/pieces.js";

const processor = remark().use(remarkGfm);

const blocks = [
  "# Title",
  "Some *text* with [a link][Far  Label] and a note[^1].",
  "An [undefined] label.",
  "[far label]: https://example.com",
  "[^1]: The note.\n\n    More of it.",
  "* One\n\n  Two",
  "> Quoted\nlazily",
  "```\nCode\n\nWith a gap\n\n# and no heading\n```",
  "<!--\n\nHidden\n\n-->",
  "| A |\n| - |\n| [far label] |",
  "    indented",
];

test("a text parsed in pieces gives the tree of the whole", () => {
  let parses = 0;
  const parse = (text: string) => (parses++, processor.parse(text));
  const property = fc.property(fc.array(fc.constantFrom(...blocks), { minLength: 6, maxLength: 14 }), (parts) => {
    const text = `${parts.join("\n\n")}\n`;
    expect(parseInPieces(text, parse, 20).children).toEqual(processor.parse(text).children);
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
  expect(parses).toBeGreaterThan(250);
});
