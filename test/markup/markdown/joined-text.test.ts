import fc from "fast-check";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import { expect, test } from "vitest";
import { joinedText } from "../../../src/markup/markdown/joined-text.js";

const marks = '* ** _ ~~ ` [ ] ![ ]( ) [^1] < > <b> & &amp; \\ \\* @ . " | # :'.split(" ");
const words = ["word", "www.example.com", "https://example.com/a", "a@example.com", "é", "[far]"];
const gaps = [" ", "  \n", "\t", "\n", "\n\n", "\n> ", "\n* ", "\n```", "\n| - |\n", "\n\n[far]: x "];
const texts = fc.array(fc.constantFrom(...marks, ...words, ...gaps), { maxLength: 40, size: "max" });

test.each([
  ["CommonMark", []],
  ["GitHub's Markdown", [remarkGfm]],
])("joining text early changes no tree or position in %s", (_, plugins) => {
  const [plain, joined] = [remark().use(plugins), remark().use(plugins).use(joinedText)];
  const property = fc.property(texts, (parts) => {
    expect(joined.parse(parts.join(""))).toEqual(plain.parse(parts.join("")));
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test("a line of words reaches micromark's last pass as one token", () => {
  const tokensAtTheEnd = (processor) => {
    let tokens = 0;
    const count = (events) => ((tokens = events.length / 2), events);
    // Tried at the line's end, where `resolveTo` sees the line's events and those of the line end itself.
    const tokenize = (effects, ok) => (code) => (effects.enter("end"), effects.consume(code), effects.exit("end"), ok);
    processor.data("micromarkExtensions", [{ text: { [-4]: { tokenize, resolveTo: count } } }]).parse("a b c d\ne");
    return tokens - 1;
  };
  expect(tokensAtTheEnd(remark().use(remarkGfm))).toBe(4);
  expect(tokensAtTheEnd(remark().use(remarkGfm).use(joinedText))).toBe(1);
});
