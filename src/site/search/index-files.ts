import { compareText, groupBy } from "../../text/ordering.js";
import { digest } from "../../workspace/cache.js";
import { unpack } from "../packed.js";
import type { SearchEntry } from "./entry.js";
import { MANIFEST_FILE, readFacet, shardFile, VOCABULARY_FILE, type Manifest } from "./format.js";
import { SYNONYM_WORDS } from "./synonyms.js";
import { wordsOf } from "./words.js";

const SHARD_LENGTH = 16_000;
const LONGEST_PREFIX = 24;
const PAGE_NUMBERS = 10_000_000;
const MOST_VOCABULARY = 6000;
/** A term of thousands of pages, such as `toString`, keeps its best matches, so that it loads quickly. */
const MOST_MATCHES_PER_FACET = 300;

/** A term, and its member in the JSON object of a shard. */
type Member = [term: string, json: string];

/** Numbers pages by their URLs, so that a new page leaves the numbers of the others, and their files, as they are. */
export function numberPages(urls: readonly string[]): Map<string, number> {
  const numbers = new Map<string, number>();
  const taken = new Set<number>();
  for (const url of urls.toSorted(compareText)) {
    let number = parseInt(digest(url).slice(0, 12), 16) % PAGE_NUMBERS;
    while (taken.has(number)) number++;
    taken.add(number);
    numbers.set(url, number);
  }
  return numbers;
}

/** The files of the index other than the pages' fragments, by their paths in its folder. */
export function indexFiles(entries: readonly SearchEntry[], numbers: ReadonlyMap<string, number>): Map<string, string> {
  const shards = shardsOf("", membersOf(entries, numbers));
  const facets = [...new Set(entries.map(({ facet }) => facet))].map(readFacet);
  const distinct = (values: string[]) => [...new Set(values)].filter(Boolean);
  const manifest: Manifest = {
    pages: entries.length,
    shards: shards.map(([prefix]) => prefix),
    parts: distinct(facets.map(({ part }) => part)),
    languages: distinct(facets.map(({ language }) => language)).sort(),
  };
  return new Map([
    [MANIFEST_FILE, JSON.stringify(manifest)],
    [VOCABULARY_FILE, JSON.stringify(vocabularyOf(entries))],
    ...shards.map(
      ([prefix, members]) => [shardFile(prefix), `{${members.map(([, json]) => json).join(",")}}`] as const,
    ),
  ]);
}

function membersOf(entries: readonly SearchEntry[], numbers: ReadonlyMap<string, number>): Member[] {
  const facetsByTerm = new Map<string, string[]>();
  for (const [facet, ofFacet] of groupBy(entries, (entry) => entry.facet)) {
    const byTerm = new Map<string, number[]>();
    for (const { url, matches } of ofFacet) {
      const page = numbers.get(url) ?? 0;
      for (const [term, section, weight] of unpack(matches)) append(byTerm, term, page, section, weight);
    }
    const label = JSON.stringify(facet);
    for (const [term, flat] of byTerm) append(facetsByTerm, term, `${label}:[${best(flat).join(",")}]`);
  }
  return [...facetsByTerm.keys()]
    .sort()
    .map((term) => [term, `${JSON.stringify(term)}:{${facetsByTerm.get(term)?.join(",")}}`]);
}

function append<T>(lists: Map<string, T[]>, key: string, ...items: T[]): void {
  const list = lists.get(key);
  if (list) list.push(...items);
  else lists.set(key, items);
}

function best(flat: number[]): number[] {
  if (flat.length <= 3 * MOST_MATCHES_PER_FACET) return flat;
  const matches = Array.from({ length: flat.length / 3 }, (_, at) => flat.slice(3 * at, 3 * at + 3));
  return matches
    .sort(([, , left = 0], [, , right = 0]) => right - left)
    .slice(0, MOST_MATCHES_PER_FACET)
    .flat();
}

/** While a shard is too long, its largest group of terms with one next character moves to a shard of its own. */
function shardsOf(prefix: string, members: Member[]): [prefix: string, members: Member[]][] {
  const lengthOf = (group: Member[]) => group.reduce((sum, [, json]) => sum + json.length, 0);
  let length = lengthOf(members);
  if (length <= SHARD_LENGTH || members.length === 1 || prefix.length === LONGEST_PREFIX) return [[prefix, members]];
  const groups = [...groupBy(members, ([term]) => term.slice(0, prefix.length + 1))];
  const staying: Member[] = [];
  const moved = groups
    .map(([start, group]) => ({ start, group, size: lengthOf(group) }))
    .sort((left, right) => right.size - left.size)
    .flatMap(({ start, group, size }) => {
      const stays = start === prefix || length <= SHARD_LENGTH;
      if (stays) staying.push(...group);
      else length -= size;
      return stays ? [] : shardsOf(start, group);
    });
  return staying.length > 0 ? [[prefix, staying], ...moved] : moved;
}

function vocabularyOf(entries: readonly SearchEntry[]): string[] {
  const counts = new Map(wordsOf(SYNONYM_WORDS).map((word) => [word, entries.length]));
  for (const { words } of entries) {
    for (const word of words.split(" ")) if (word !== "") counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const commonest = [...counts].sort(([, left], [, right]) => right - left).slice(0, MOST_VOCABULARY);
  return commonest.map(([word]) => word).sort();
}
