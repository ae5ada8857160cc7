import { FAMILIES, NAMES, type Family } from "./families.js";

// Apart, these patterns compile ten times faster than as one, and only when a word has their letters.
const RESPELLINGS = FAMILIES.map((family) => ({ ...family, pattern: new RegExp(patternOf(family), "g") }));

/** Lower case, capitalized, or all capitals. Any other mix is an identifier, as is anything longer. */
const PLAIN_WORD = /^(?:[A-Z]?[a-z]{1,40}|[A-Z]{1,40})$/;

/** The American form of a British spelling, in the same case; `undefined` for every other word. */
export function americanSpelling(word: string): string | undefined {
  if (!PLAIN_WORD.test(word)) return undefined;
  const lower = word.toLowerCase();
  if (word !== lower && NAMES.has(lower)) return undefined;
  // A word can belong to several families, as "colourise" does.
  const respelled = RESPELLINGS.reduce(
    (text, { british, american, pattern }) => (text.includes(british) ? text.replace(pattern, american) : text),
    lower,
  );
  return respelled === lower ? undefined : inCaseOf(word, respelled);
}

/** The letters come first and look back at their stem, so that the long lists are tried at few places. */
function patternOf({ british, stems, endings, except }: Family): string {
  return [
    british,
    endings && `(?=${anyOf(endings)})`,
    stems && `(?<=${anyOf(stems)}${british})`,
    except && `(?<!${anyOf(except)}${british})`,
  ].join("");
}

function anyOf(patterns: string): string {
  return `(?:${patterns.trim().split(/\s+/).join("|")})`;
}

function inCaseOf(model: string, word: string): string {
  if (model === model.toUpperCase()) return word.toUpperCase();
  return model === model.toLowerCase() ? word : word.charAt(0).toUpperCase() + word.slice(1);
}
