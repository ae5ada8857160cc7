import { groupBy } from "../../../text/ordering.js";
import { termOf } from "../../search/words.js";
import type { IndexReader, Posting } from "./index-reader.js";
import type { Search } from "./parse-search.js";
import { guessNames, guessTerms } from "./spelling.js";

/** A word on no more pages than this may be a typo that an author also made. */
const RARE = 2;
const GUESSED = 0.7;
/** A search that names a language still finds the pages that all languages share. */
const SHARED_PAGE = 0.7;
/** In a search of three or more words, a page may lack the commonest ones. */
const LEAST_COVERAGE = 0.6;
const PAGE_OF_DECLARATION = 0.3;

/** The pages and declarations that match, the best first, with their scores as weights; and the terms to mark. */
export async function rank(search: Search, index: IndexReader): Promise<{ ranked: Posting[]; terms: Set<string> }> {
  const { words, languages, isOpenEnded } = search;
  const [ofWords, literal, keyed, named] = await Promise.all([
    Promise.all(words.map((word, at) => lookUpWord(word, isOpenEnded && at === words.length - 1, index))),
    index.postings(search.literal),
    Promise.all(search.keys.filter((key) => key !== search.literal).map((key) => index.postings(key))),
    lookUpName(search, index),
  ]);
  const narrowed = (postings: Posting[]) =>
    languages.length === 0
      ? postings
      : postings.flatMap((each) =>
          languages.includes(each.language) ? each : each.language ? [] : scaled(each, SHARED_PAGE),
        );

  const byWords = scoreWords(
    ofWords.map(({ postings }) => postings),
    index.manifest.pages,
  );
  const byPage = groupBy([...literal, ...narrowed([...keyed.flat(), ...byWords])], ({ page }) => page);
  const pages = new Map(
    [...byPage].flatMap(([page, postings]) => combine(postings).map((hit) => [page, hit] as const)),
  );
  const declarations = narrowed(named).map((hit) => ({
    ...hit,
    weight: hit.weight + PAGE_OF_DECLARATION * (pages.get(hit.page)?.weight ?? 0),
  }));
  for (const { page } of declarations) pages.delete(page);
  const ranked = [...declarations, ...pages.values()].sort((left, right) => right.weight - left.weight);
  return { ranked, terms: new Set(ofWords.flatMap(({ terms }) => terms)) };
}

async function lookUpWord(word: string, mayBeIncomplete: boolean, index: IndexReader) {
  const term = termOf(word);
  const exact = await index.postings(term);
  // On a small site every word is rare.
  const isKnown = exact.length > Math.min(RARE, Math.floor(index.manifest.pages / 500));
  const guesses = isKnown ? [] : await guessTerms(word, mayBeIncomplete, index);
  const guessed = (await Promise.all(guesses.map((guess) => index.postings(guess)))).flat();
  const all = [...exact, ...guessed.map((posting) => scaled(posting, GUESSED))].sort(
    (left, right) => left.weight - right.weight,
  );
  return { terms: [term, ...guesses], postings: [...new Map(all.map((posting) => [posting.page, posting])).values()] };
}

/** A qualified name that is not declared may be an inherited one, so its shorter forms are tried next. */
async function lookUpName({ names, likeName }: Search, index: IndexReader): Promise<Posting[]> {
  for (const key of names) {
    const postings = await index.postings(key);
    if (postings.length > 0) return postings.map((posting) => scaled(posting, likeName));
  }
  const [key] = names;
  if (key === undefined || likeName < 1) return [];
  const guessed = await Promise.all((await guessNames(key, index)).map((guess) => index.postings(guess)));
  return guessed.flatMap((postings, place) => postings.map((posting) => scaled(posting, 0.2 / (place + 1))));
}

/** A page's score is the mean weight of the words, in which a rare word counts more than a common one. */
function scoreWords(ofWords: Posting[][], pageCount: number): Posting[] {
  const rarity = (postings: Posting[]) => Math.log(1 + pageCount / Math.max(1, postings.length));
  const total = ofWords.reduce((sum, postings) => sum + rarity(postings), 0);
  const shares = ofWords.flatMap((postings) => {
    const share = rarity(postings) / total;
    return postings.map((posting) => ({ ...scaled(posting, share), share }));
  });
  return [...groupBy(shares, ({ page }) => page).values()].flatMap((found) => {
    const coverage = found.reduce((sum, { share }) => sum + share, 0);
    const isEnough = found.length === ofWords.length || (ofWords.length >= 3 && coverage >= LEAST_COVERAGE);
    return isEnough ? combine(found).map((hit) => scaled(hit, coverage ** 2)) : [];
  });
}

/** One posting for those of one page, with the sum of their weights and the section of the heaviest. */
function combine(postings: Posting[]): Posting[] {
  const weight = postings.reduce((sum, posting) => sum + posting.weight, 0);
  const heaviest = postings.toSorted((left, right) => right.weight - left.weight).slice(0, 1);
  return heaviest.map((posting) => ({ ...posting, weight }));
}

function scaled(posting: Posting, factor: number): Posting {
  return { ...posting, weight: posting.weight * factor };
}
