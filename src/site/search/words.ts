/** How text becomes the terms of the index. Pages and searches go through the same steps. */
import { stemmer } from "stemmer";
import { languageId } from "../../text/languages.js";

const NO_SPACES = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}ー`;
const RUN_WITHOUT_SPACES = new RegExp(`[${NO_SPACES}]+`, "gu");
const WORD = /c\+\+|c#|[\p{L}\p{N}\p{M}]+/gu;
/** A word as it is written, or one character of a script with no spaces. */
export const WRITTEN_WORD = new RegExp(
  String.raw`cwe-\d+|[${NO_SPACES}]|(?:(?![${NO_SPACES}])[\p{L}\p{N}\p{M}])+`,
  "giu",
);

const LONGEST_WORD = 60;
const MOST_TERMS_REMEMBERED = 200_000;
const STOP_WORDS = new Set(
  "a an and are as at be by can do does for from has how i if in is it its my of on or that the this to what which with".split(
    " ",
  ),
);
const BRITISH_ENDINGS: [RegExp, string][] = [
  [/(?<=..[iy])s(?=(?:e[drs]?|ers|ing|ations?|able)$)/, "z"],
  [/(?<=...)our(?=(?:s|ed|ing|al|ite|hood)?$)/, "or"],
  [/(?<=...)tre(?=s?$)/, "ter"],
  [/(?<=..[cf]en)ce(?=s?$)/, "se"],
  [/(?<=..log)ue(?=s?$)/, ""],
];

/** The words of a text, in lower case and without accents. `CWE 022` is the one word `cwe22`. */
export function wordsOf(text: string): string[] {
  const plain = /^[\s!-~]*$/.test(text) ? text : splitOtherScripts(text);
  const words =
    plain
      .toLowerCase()
      .replace(/\bcwe[-\s]*0*(?=\d)/g, "cwe")
      .match(WORD) ?? [];
  return words.filter((word) => word.length <= LONGEST_WORD);
}

/** Where a script does not mark its words, each character and each pair of characters counts as one. */
function splitOtherScripts(text: string): string {
  const withoutAccents = text
    .normalize("NFKD")
    .replace(/[\u0300-\u036F]/g, "")
    .normalize("NFC");
  return withoutAccents.replace(RUN_WITHOUT_SPACES, (run) => {
    const pieces = [...run].flatMap((character, at, all) => [character, character + (all[at + 1] ?? "")]);
    return ` ${pieces.slice(0, -1).join(" ")} `;
  });
}

const knownTerms = new Map<string, string>();

/** One term for all forms of a word: `sanitisers` and `sanitize`, or `C#` and `csharp`. */
export function termOf(word: string): string {
  let term = knownTerms.get(word);
  if (term === undefined) {
    term = languageId(word) ?? stemmer(BRITISH_ENDINGS.reduce((text, rule) => text.replace(...rule), word));
    if (knownTerms.size < MOST_TERMS_REMEMBERED) knownTerms.set(word, term);
  }
  return term;
}

export function isStopWord(word: string): boolean {
  return STOP_WORDS.has(word);
}

export function termsOf(text: string): string[] {
  return wordsOf(text)
    .filter((word) => !isStopWord(word))
    .map(termOf);
}

/** The analyzed language that a word names. "QL" is in too many searches that are not about it. */
export function languageNamed(word: string): string | undefined {
  const language = languageId(word);
  return language === "ql" ? undefined : language;
}

/** `getURLPath` gives `get URL Path`. */
export function splitCamelCase(text: string): string {
  return text.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})/g, " ");
}
