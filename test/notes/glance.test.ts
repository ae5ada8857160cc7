import fc from "fast-check";
import { expect, test } from "vitest";
import { runRules } from "../../src/findings/rule.js";
import { americanEnglish } from "../../src/markup/spelling/american-english.js";
import { parseSource } from "../../src/markup/markdown/commonmark.js";
import { DESCRIPTION_RULES } from "../../src/notes/check-note.js";
import { isPlainlySound } from "../../src/notes/glance.js";
import { SourceFile } from "../../src/text/source-file.js";

const inline = ["word", " ", " ", "`a b`", "`colour`", "colour", "[a](b)", ..."`*_&<>[]()\\#-~", "``", "]("];
const breaks = ["\n* A", "\n  - a", "\n  a", "\n  `", "\n\n", "\n", "\n - a", "\n      a"];

test("the rules find nothing in a description that a glance lets pass", () => {
  const descriptions = fc
    .array(fc.constantFrom(...inline, ...breaks), { maxLength: 7 })
    .map((parts) => `* A${parts.join("")}`);
  let passed = 0;
  const property = fc.property(descriptions, (text) => {
    if (!isPlainlySound(text)) return;
    passed++;
    const source = SourceFile.fromText("a.md", text);
    const tree = parseSource(source);
    expect(runRules(DESCRIPTION_RULES, { note: { text }, source, tree })).toEqual([]);
    expect(runRules([americanEnglish], { tree, sourceOf: () => source, severity: "error" })).toEqual([]);
  });
  fc.assert(property, { seed: 2, numRuns: 3000 });
  expect(passed).toBeGreaterThan(600);
});
