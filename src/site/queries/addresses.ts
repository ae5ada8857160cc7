import { compareText, groupBy } from "../../text/ordering.js";
import { AddressBook, slug } from "../address.js";
import { compareLanguages } from "../elements.js";
import type { Address, Redirect } from "../model.js";
import { NAME_ORDER } from "../protocol.js";
import type { Found } from "./find.js";
import type { FoundQuery, FoundSuite, ListedQuery, ListedSuite, QueryList } from "./model.js";

const PART = "queries";

/** Everything that has a page in this part, with its address. */
export interface Layout {
  readonly overview: Address;
  readonly lists: readonly QueryList[];
  /** Of queries that share an id, the one that the id leads to comes first. */
  readonly queries: readonly ListedQuery[];
  readonly suitesOverview: Address;
  readonly suites: readonly ListedSuite[];
}

/** Where two pages want one address, the first to claim it gets it: a listing, then a query, then a suite. */
export function layOut(found: Found): Layout {
  const book = new AddressBook(PART);
  const overview = book.claim("index");
  const languages = [...groupBy(found.queries, ({ language }) => language)]
    .sort(([left], [right]) => compareLanguages(left, right))
    .map(([language, members]) => ({
      language,
      members: members.toSorted(compareClaims),
      address: book.claim(`${language}/index`),
      coverageAddress: members.some(({ cwes }) => cwes.length > 0) ? book.claim(`${language}/cwe`) : undefined,
    }));

  // Queries with help claim first, so that adding a query without help never moves a page of help.
  const withHelp = found.queries.filter(({ helpPath }) => helpPath !== undefined);
  const claimed = [true, false].flatMap((hasHelp) => {
    const rivals = groupBy(hasHelp ? withHelp : found.queries, ({ id }) => id);
    return languages.flatMap(({ members, address: listAddress, coverageAddress }) =>
      members
        .filter(({ helpPath }) => (helpPath !== undefined) === hasHelp)
        .map((query) => ({ ...query, address: book.claim(wantedPath(query, rivals)), listAddress, coverageAddress })),
    );
  });

  const suitesOverview = book.claim("suites/index");
  const suites = listSuites(found.suites, book);
  const suiteAt = new Map(suites.map((suite) => [suite.path, suite]));
  const queries = claimed.map((query) => ({
    ...query,
    suites: query.suitePaths.flatMap((path) => suiteAt.get(path) ?? []),
  }));
  const byLanguage = groupBy(queries.toSorted(compareTitles), ({ language }) => language);
  const lists = languages.map(({ members, ...list }) => ({ ...list, queries: byLanguage.get(list.language) ?? [] }));
  return { overview, lists, queries, suitesOverview, suites };
}

export function compareTitles(left: FoundQuery, right: FoundQuery): number {
  return NAME_ORDER.compare(left.title, right.title);
}

function compareClaims(left: FoundQuery, right: FoundQuery): number {
  const key = ({ path, helpPath = path }: FoundQuery) => `${Number(/(^|\/)experimental\//i.test(path))}${helpPath}`;
  return compareText(key(left), key(right));
}

function wantedPath(
  { id, language, title }: FoundQuery,
  rivals: ReadonlyMap<string | undefined, FoundQuery[]>,
): string {
  if (id === undefined) return `${language}/${title}`;
  return rivals.get(id)?.some((other) => other.language !== language) ? `${language}/${id}` : id;
}

function listSuites(suites: readonly FoundSuite[], book: AddressBook): ListedSuite[] {
  const byName = groupBy(suites, ({ name }) => slug(name));
  return suites.map((suite) => {
    const { name, pack, path } = suite;
    const address = book.claim(["suites", pack, name].filter(Boolean).join("/"));
    const namesakes = byName.get(slug(name)) ?? [];
    if (namesakes.length === 1) return { ...suite, address, label: name, key: slug(name) };
    const isAloneInPack = namesakes.filter((other) => other.pack === pack).length === 1;
    const key = address.slice(`${PART}/suites/`.length).replace(/\.html$/, "");
    return { ...suite, address, label: `${name} (${(isAloneInPack && pack) || path})`, key };
  });
}

/** A former id leads to its query. A prefix of ids leads to their language's table, or to all languages. */
export function redirectsOf({ overview, queries, suites, suitesOverview }: Layout): Redirect[] {
  const ofIds = queries.flatMap(({ previousIds, address, listAddress }) =>
    previousIds.map((id) => ({ from: new AddressBook(PART).claim(id), to: address, listAddress })),
  );
  const addresses = [
    ...queries.map(({ address, listAddress }) => ({ from: address, listAddress })),
    ...ofIds,
    ...suites.map(({ address }) => ({ from: address, listAddress: suitesOverview })),
  ];
  const listOfPrefix = new Map<Address, Address>();
  for (const { from, listAddress } of addresses) {
    for (const { index } of from.matchAll(/\//g)) {
      const prefix = from.slice(0, index + 1);
      listOfPrefix.set(prefix, (listOfPrefix.get(prefix) ?? listAddress) === listAddress ? listAddress : overview);
    }
  }
  return [...ofIds.map(({ from, to }) => ({ from, to })), ...Array.from(listOfPrefix, ([from, to]) => ({ from, to }))];
}
