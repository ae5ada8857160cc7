/** How much each place in a page counts. docs/site.md describes the order that these figures give. */
import type { Page, SearchFacts } from "../model.js";
import type { Section } from "./format.js";
import { exactKey, nameKeys, subjectKey, topicKey } from "./keys.js";
import { synonymsIn } from "./synonyms.js";
import { languageNamed, splitCamelCase, termsOf } from "./words.js";

/** A term, the number of the section that it leads to, and its weight. */
export type Match = [term: string, section: number, weight: number];

export type Searched = Pick<Page, "title" | "id" | "keys" | "description"> & SearchFacts;

const KEY = {
  id: 3000,
  title: 1500,
  subjectOfTitle: 600,
  subjectOfId: 700,
  topicOfTitle: 300,
  subjectOfHeading: 120,
  name: 700,
};
const WORD = { title: 150, id: 100, description: 20, weakness: 30, cwe: 300, heading: 25, name: 20, text: 40 };
/** A guide's title names its topic after such a word: "About recursion", "Creating path queries". */
const OPENING_WORD = /^(?:about|\w+ing) /i;
const SYNONYM = 0.6;
const TYPICAL_LENGTH = 400;

/** Every term of a page with its weight. `numbers` has the number of each section. */
export function weigh(page: Searched, sections: readonly Section[], numbers: readonly number[]): Match[] {
  const words = new WordWeights();
  weighFacts(page, words);
  weighText(sections, numbers, words);
  return [...words.matches(), ...keysOf(page, sections, numbers)].filter(([term]) => !/^[=~^.]$/.test(term));
}

function weighFacts({ title, id = "", description = "", weaknesses = [] }: Searched, words: WordWeights): void {
  const add = (terms: string[], weight: number) => {
    words.add(terms, 0, weight);
    words.add(synonymsIn(terms), 0, weight * SYNONYM);
  };
  // A word says more about a short title than about a long one.
  const addName = (terms: string[], weight: number) =>
    add(terms, weight * (0.4 + 0.6 / Math.max(1, terms.filter((term) => !languageNamed(term)).length)));
  const [inTitle, inId] = [termsOfName(title), termsOfName(id)];
  addName(inTitle, WORD.title);
  addName(inId, WORD.id);
  add(termsOf(description), WORD.description);

  const subjects = [inTitle, inId].map((terms) => terms.filter((term) => !languageNamed(term)));
  for (const weakness of weaknesses) {
    const named = termsOf(weakness.names.join(" "));
    const related = new Set([...named, ...synonymsIn(named)]);
    // Of the queries with one CWE, that which is named after it comes first, and then those with few others.
    const overlap = subjects.map((terms) => terms.filter((term) => related.has(term)).length / (terms.length + 0.5));
    const closeness = overlap.reduce((sum, each) => sum + each) + 0.2 / weaknesses.length;
    words.add([`cwe${weakness.id}`], 0, WORD.cwe * (1 + closeness));
  }
  add(termsOf(weaknesses.flatMap(({ names }) => names).join(" ")), WORD.weakness);
}

function weighText(sections: readonly Section[], numbers: readonly number[], words: WordWeights): void {
  const counts = new Map<string, { total: number; most: number; section: number }>();
  const inHeadings = new Set<string>();
  let length = 0;
  sections.forEach(({ heading = "", kind, text }, at) => {
    const section = numbers[at] ?? 0;
    const named = kind === undefined ? termsOf(heading) : termsOfName(heading.replace(/^.*[.:]/, ""));
    const fresh = named.filter((term) => !inHeadings.has(term));
    for (const term of fresh) inHeadings.add(term);
    words.add(fresh, section, kind === undefined ? WORD.heading : WORD.name);

    const terms = [...named, ...termsOf(text)];
    const here = new Map<string, number>();
    for (const term of terms) here.set(term, (here.get(term) ?? 0) + 1);
    for (const [term, count] of here) {
      const { total = 0, most = 0, section: best = section } = counts.get(term) ?? {};
      counts.set(term, { total: total + count, most: Math.max(most, count), section: count > most ? section : best });
    }
    length += terms.length;
  });
  // As in BM25, each repeat of a word adds less, and a long page needs more of them.
  const needed = 2 * (0.5 + (0.5 * length) / TYPICAL_LENGTH);
  for (const [term, { total, section }] of counts) words.add([term], section, (WORD.text * total) / (total + needed));
}

function keysOf(
  { title, id, keys = [], declarations }: Searched,
  sections: readonly Section[],
  numbers: readonly number[],
): Match[] {
  const ids = id === undefined ? keys : [id, ...keys];
  if (declarations) {
    // A module is often named by an ordinary word, so its title counts as a name, after the names that it declares.
    const own = new Set([title, ...ids].flatMap(nameKeys));
    const declared = numbers.slice(numbers.length - declarations.length);
    return [
      ...[...own].map((key): Match => [key, 0, KEY.name * 0.5]),
      ...declarations.flatMap(({ name, importance = 0.5 }, at) =>
        nameKeys(name).map((key): Match => [key, declared[at] ?? 0, KEY.name * (0.5 + importance)]),
      ),
    ];
  }
  const matches: Match[] = [
    ...sections
      .map(({ heading = "" }, at): Match => [subjectKey(heading), numbers[at] ?? 0, KEY.subjectOfHeading])
      .reverse(),
    ...(id === undefined ? [[topicKey(title.replace(OPENING_WORD, "")), 0, KEY.topicOfTitle] satisfies Match] : []),
    [subjectKey(title), 0, KEY.subjectOfTitle],
    ...ids.map((each): Match => [
      subjectKey(each.replace(/^.*\//, "")),
      0,
      KEY.subjectOfId * (each.split("/").length > 2 ? 0.8 : 1),
    ]),
    [exactKey(title), 0, KEY.title],
    ...ids.map((each): Match => [exactKey(each), 0, KEY.id]),
  ];
  // Of several matches for one key, the last is the strongest.
  return [...new Map(matches.map((match) => [match[0], match])).values()];
}

/** A name such as `getSource` is found as a whole and by its parts. */
function termsOfName(name: string): string[] {
  const split = splitCamelCase(name);
  return split === name ? termsOf(name) : [...new Set([...termsOf(name), ...termsOf(split)])];
}

/** Adds up the weights of each word. The word leads to the section that gave it the most. */
class WordWeights {
  private readonly words = new Map<string, { total: number; most: number; section: number }>();

  add(terms: readonly string[], section: number, weight: number): void {
    for (const term of terms.length > 1 ? new Set(terms) : terms) {
      const word = this.words.get(term) ?? { total: 0, most: 0, section };
      if (weight > word.most) Object.assign(word, { most: weight, section });
      word.total += weight;
      this.words.set(term, word);
    }
  }

  matches(): Match[] {
    return [...this.words].map(([term, { section, total }]) => [term, section, total]);
  }
}
