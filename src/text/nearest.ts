import { distance } from "fastest-levenshtein";

/** The candidate that `word` is most likely a misspelling of, if any is within `tolerance` edits. Case is ignored. */
export function nearest<T extends string>(
  word: string,
  candidates: Iterable<T>,
  tolerance = Math.max(2, Math.floor(word.length / 3)),
): T | undefined {
  const wanted = word.toLowerCase();
  let best: T | undefined;
  let least = tolerance + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const edits = distance(wanted, candidate.toLowerCase());
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}
