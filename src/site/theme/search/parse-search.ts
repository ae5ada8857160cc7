import { exactKey, nameKeys, subjectKey, topicKey } from "../../search/keys.js";
import { isStopWord, languageNamed, wordsOf } from "../../search/words.js";

const MOST_WORDS = 16;

/** What a reader typed, as the things to look up. */
export interface Search {
  /** The languages that it names. They narrow the search, and are not among the words. */
  languages: string[];
  words: string[];
  /** The reader may still be typing the last word. */
  isOpenEnded: boolean;
  /** The key of all that was typed, which is found in any language: a title can name another one. */
  literal: string;
  /** The keys of what was typed besides the languages. */
  keys: string[];
  /** Keys of declared names, the best first. */
  names: string[];
  /** From 0 to 1: how much it looks like a name in code, and not like prose. */
  likeName: number;
}

/** A word is taken for a language only if the site has pages in that language. */
export function parseSearch(typed: string, languagesOfSite: readonly string[]): Search {
  const text = typed.replace(/\bgithub\s+(?=actions\b)/i, "").trim();
  const isLanguage = (word: string) => languagesOfSite.includes(languageNamed(word) ?? "");
  const all = wordsOf(text);
  const others = orElse(
    all.filter((word) => !isLanguage(word)),
    all,
  );
  const words = [
    ...new Set(
      orElse(
        others.filter((word) => !isStopWord(word)),
        others,
      ),
    ),
  ].slice(0, MOST_WORDS);

  const chunks = text.split(/\s+/);
  const rest = orElse(
    chunks.filter((chunk) => !wordsOf(chunk).every(isLanguage)),
    chunks,
  );
  // A signature is often pasted with its parentheses or its arity.
  const parts = rest.map((chunk) => chunk.replace(/\(.*|\/\d+$/, ""));
  const isCode = parts.every((part) => /[A-Z].*[a-z]|[a-z][A-Z]|\w(::|[._])\w/.test(part));
  const isOneWord = parts.length === 1;
  return {
    languages: all.filter(isLanguage).flatMap((word) => languageNamed(word) ?? []),
    words,
    isOpenEnded: !/\s$/.test(typed) && all.at(-1) === words.at(-1),
    literal: exactKey(typed),
    keys: [exactKey(rest.join(" ")), subjectKey(text), topicKey(text)],
    names: isOneWord || isCode ? nameKeys(parts.join(".")) : nameKeys(parts.join("")).slice(0, 1),
    likeName: isCode && (isOneWord || /[a-z][A-Z]/.test(text)) ? 1 : isOneWord ? 0.2 : 0.08,
  };
}

function orElse<T>(items: T[], fallback: T[]): T[] {
  return items.length > 0 ? items : fallback;
}
