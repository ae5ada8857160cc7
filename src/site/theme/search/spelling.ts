/** Finds what a reader meant by a word that is mistyped or not yet complete. */
import { distance } from "fastest-levenshtein";
import { termOf } from "../../search/words.js";
import type { IndexReader } from "./index-reader.js";

const MOST_GUESSES = 4;

/** The terms of the words that start with `word`, if it may be incomplete, or else that are spelled nearly like it. */
export async function guessTerms(word: string, mayBeIncomplete: boolean, index: IndexReader): Promise<string[]> {
  // One more digit, or another, names another CWE or version.
  if (/\d$/.test(word)) return [];
  const term = termOf(word);
  const [vocabulary, near] = await Promise.all([index.vocabulary(), index.termsNear(term)]);
  const others = (terms: string[]) => [...new Set(terms)].filter((each) => each !== term).slice(0, MOST_GUESSES);
  const completions = mayBeIncomplete
    ? others([...startingWith(word, vocabulary).map(termOf), ...startingWith(word, near)])
    : [];
  if (completions.length > 0) return completions;
  const corrections = others(nearest(word, vocabulary).map(termOf));
  return corrections.length > 0
    ? corrections
    : others(
        nearest(
          term,
          near.filter((each) => each !== term),
        ),
      );
}

/** The same for the key of a declared name. */
export async function guessNames(key: string, index: IndexReader): Promise<string[]> {
  const near = await index.termsNear(key);
  const completions = startingWith(key, near);
  return (completions.length > 0 ? completions : nearest(key, near)).slice(0, MOST_GUESSES);
}

function startingWith(start: string, words: readonly string[]): string[] {
  return words.filter((word) => word.startsWith(start)).sort((left, right) => left.length - right.length);
}

function nearest(word: string, words: readonly string[]): string[] {
  const allowed = word.length < 4 ? 0 : word.length < 8 ? 1 : 2;
  const candidates = words.filter((other) => Math.abs(other.length - word.length) <= allowed);
  const typos = candidates.map((other) => typosBetween(word, other));
  const fewest = Math.min(allowed, ...typos);
  return candidates.filter((_, at) => typos[at] === fewest);
}

/** Two neighbors in the wrong order are one typo, where the edit distance counts two. */
function typosBetween(word: string, other: string): number {
  const edits = distance(word, other);
  if (edits !== 2) return edits;
  const at = word.split("").findIndex((letter, place) => letter !== other[place]);
  return other === word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2) ? 1 : 2;
}
