import { americanSpelling } from "./word.js";

/** A British spelling in a text. */
export interface BritishSpelling {
  /** Where the word starts. */
  readonly offset: number;
  readonly british: string;
  readonly american: string;
}

const SPACE = /\s/;

/** From here to the next white space, all is an address, whatever punctuation it holds. */
const ADDRESS = /:\/\/|\bwww\.|\bmailto:/i;

/** A stretch with no punctuation that belongs to sentences alone. An ellipsis ends it; a call's bracket is part of it. */
const TERM = /(?:[^\s!"'()*,.;?[\]{}<>|`\u00ab\u00bb\u2012-\u2026]|(?<=-)>|(?<!\.)\.(?!\.\.))+(?:\((?!s\)))?/g;

/** What marks a term as code: a sigil, an operator, an inner dot or colon, a call, or the dash of an option. */
const CODE_MARK = /[_@$#%&=~^\\>(]|\.[a-z]|[a-z]\.\d|::|:[^\s:]|^-{1,2}[a-z]/i;

/** The first part of a path or of a query's id, which tells "src/colour" from "size/colour". */
const PATH_START =
  /^(?:app|src|lib|bin|models?|usr|etc|docs?|tests?|ql|codeql|github|shared|actions|cpp|cs|csharp|go|java|js|javascript|py|python|rb|ruby|rust|swift)\//;

/** Prose repeats its words, so each is judged once. */
const americanWords = new Set<string>();
const MOST_WORDS_KEPT = 50_000;

/** The British spellings in `prose`, in order. Addresses, paths, file names and identifiers are not prose. */
export function findBritishSpellings(prose: string): BritishSpelling[] {
  const found: BritishSpelling[] = [];
  const letters = /[A-Za-z]{4,}/g;
  for (let match = letters.exec(prose); match; match = letters.exec(prose)) {
    if (!isBritish(match[0])) continue;
    // Few words get this far, so only here is their context worth a look.
    const { start, end } = unspacedRunAt(prose, match.index);
    for (const { word, offset } of proseWords(prose.slice(start, end))) {
      const american = americanSpelling(word);
      if (american) found.push({ offset: start + offset, british: word, american });
    }
    letters.lastIndex = end;
  }
  return found;
}

function isBritish(word: string): boolean {
  if (americanWords.has(word)) return false;
  if (americanSpelling(word)) return true;
  if (americanWords.size === MOST_WORDS_KEPT) americanWords.clear();
  americanWords.add(word);
  return false;
}

function unspacedRunAt(text: string, offset: number): { start: number; end: number } {
  let start = offset;
  let end = offset;
  while (start > 0 && !SPACE.test(text.charAt(start - 1))) start--;
  while (end < text.length && !SPACE.test(text.charAt(end))) end++;
  return { start, end };
}

function* proseWords(run: string): Generator<{ word: string; offset: number }> {
  const address = run.search(ADDRESS);
  for (const term of run.matchAll(TERM)) {
    if (address >= 0 && term.index + term[0].length > address) return;
    if (CODE_MARK.test(term[0]) || isPath(term[0])) continue;
    for (const word of term[0].matchAll(/[\p{L}\p{M}\p{N}]+/gu))
      yield { word: word[0], offset: term.index + word.index };
  }
}

/** A slash makes a path or an id, unless it offers a choice of two plain words. */
function isPath(term: string): boolean {
  return term.includes("/") && (PATH_START.test(term) || !/^[a-z]+\/[a-z]+[.:]?$/i.test(term));
}
