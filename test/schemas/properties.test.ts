import fc from "fast-check";
import { expect, test } from "vitest";
import { parseProperties } from "../../src/schemas/properties.js";

const entries = (text: string) => parseProperties(text).map(({ key, value }) => [key, value]);

test.each(["a:b", "a=b", "a b", "  a \t= b  ", "a: \\\n    b", "a\\\n  : b", "\\u0061: \\b", "a: b\\"])(
  "reads %j as one entry",
  (text) => expect(entries(text)).toEqual([["a", "b"]]),
);

test("skips comments and blank lines, and a comment is never continued", () => {
  expect(entries("# one\n! two \\\na: b // c\n\n  // three\n \n//")).toEqual([["a", "b // c"]]);
});

test("continues a line only after an odd number of backslashes", () => {
  expect(entries("a: b \\\n  # c\\\\\nd\\:e\\\n  f = \\tg\\nh\ni")).toEqual([
    ["a", "b # c\\"],
    ["d:ef", "g\nh"],
    ["i", ""],
  ]);
});

test("tells where each key and value starts", () => {
  expect(parseProperties("\n a: \\\n  b\n")).toEqual([{ key: "a", keyOffset: 2, value: "b", valueOffset: 9 }]);
});

test("gives offsets that go forward and stay in any text", () => {
  const unit = fc.constantFrom("a", ":", "=", " ", "\n", "\\", "#", "/", "u");
  fc.assert(
    fc.property(fc.string({ unit, maxLength: 30 }), (text) => {
      const offsets = [...parseProperties(text).flatMap((each) => [each.keyOffset, each.valueOffset]), text.length];
      expect(offsets).toEqual(offsets.toSorted((left, right) => left - right));
    }),
    { seed: 1, numRuns: 500 },
  );
});
