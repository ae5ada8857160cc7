import fc from "fast-check";
import { expect, test } from "vitest";
import { parse, parseDocument } from "yaml";
import { readPlainYaml } from "../../src/text/plain-yaml.js";

const starts = [
  "a: ",
  "b: ",
  "c/d:  ",
  "e:",
  "f:",
  "  a: ",
  "  b: ",
  "  - ",
  "  - ",
  "    a: ",
  "- ",
  "null: ",
  "# ",
  "---",
];
const values = [
  "",
  "",
  "",
  "word",
  "${workspace}",
  "1.2.3-dev",
  "^1.2.3",
  '"*"',
  "[x, y]",
  "true",
  "True",
  "1.10",
  "a b",
  "[null]",
  "a ",
];

test("the short way reads what the full parser does, wherever it reads", () => {
  const lines = fc.array(fc.tuple(fc.constantFrom(...starts), fc.constantFrom(...values)), {
    minLength: 1,
    maxLength: 4,
  });
  let nested = 0;
  const property = fc.property(lines, (parts) => {
    const text = parts.map((part) => `${part.join("")}\n`).join("");
    const plain = readPlainYaml(text);
    if (!plain) return;
    nested += Number(text.includes("\n  "));
    expect(plain.data).toEqual(parse(text) ?? {});
    for (const [keys, { start, end }] of plain.spans) {
      expect(text.slice(start, end)).toBe(parseDocument(text).getIn(keys.split("\n")));
    }
  });
  fc.assert(property, { seed: 6, numRuns: 20_000 });
  expect(nested).toBeGreaterThan(50);
});
