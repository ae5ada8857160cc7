// Measures the spelling families against two word lists, each with one word on a line:
//   npx tsx bench/spelling.ts /usr/share/dict/british-english /usr/share/dict/american-english [--words]
import fs from "node:fs";
import { parseArgs } from "node:util";
import { americanSpelling } from "../src/markup/spelling/index.js";

const { positionals, values } = parseArgs({ allowPositionals: true, options: { words: { type: "boolean" } } });
const [british, american] = positionals.map(readWords);
if (!british || !american) {
  console.error("Usage: tsx bench/spelling.ts BRITISH_LIST AMERICAN_LIST [--words]");
  process.exit(2);
}

const isFlagged = (word: string): boolean => americanSpelling(word) !== undefined;
const curesToAmerican = (word: string): boolean => american.has(americanSpelling(word) ?? "");

const onlyBritish = [...british].filter((word) => !american.has(word));
const flaggedAmerican = [...american].filter(isFlagged);

report("British-only words: flagged (recall)", onlyBritish, isFlagged, false);
report(
  "Flagged British-only words: the cure is in the American list",
  onlyBritish.filter(isFlagged),
  curesToAmerican,
  false,
);
report("American list: flagged", [...american], isFlagged, true);
report(
  "Flagged American words: the cure is not in the list (false alarms)",
  flaggedAmerican,
  (word) => !curesToAmerican(word),
  true,
);

/** Possessives would count each noun twice. */
function readWords(file: string): Set<string> {
  return new Set(
    fs
      .readFileSync(file, "utf8")
      .split(/\s+/)
      .filter((word) => word && !word.includes("'")),
  );
}

/** Prints the share of `words` that pass `test`. `--words` lists those whose result is `worthALook`. */
function report(title: string, words: string[], test: (word: string) => boolean, worthALook: boolean): void {
  const passed = words.filter(test).length;
  console.log(`${title}: ${passed} of ${words.length} (${((100 * passed) / (words.length || 1)).toFixed(2)}%)`);
  if (values.words) console.log(`  ${words.filter((word) => test(word) === worthALook).join(" ")}\n`);
}
