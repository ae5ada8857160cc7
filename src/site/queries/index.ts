import { h } from "hastscript";
import { languageName } from "../../text/languages.js";
import { groupBy } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { NOTES_FOLDER } from "../../workspace/pack.js";
import { AddressBook } from "../address.js";
import { cards, compareLanguages } from "../elements.js";
import type { Entrance, NavigationItem, Page, Part, PartContent } from "../model.js";
import { NAME_ORDER } from "../protocol.js";
import { coveragePage } from "./coverage-page.js";
import { queryPage } from "./query-page.js";
import { cwesOf, describeQuery, findQueries, type FoundQuery, type QueryList } from "./query.js";
import { tablePage } from "./table-page.js";

export const queriesPart: Part = {
  id: "queries",
  title: "Queries",
  feature: "qhelp",
  couldList: (file) => /\.(ql|qhelp|md)$/.test(file) && !file.includes(`${NOTES_FOLDER}/`),
  collect: async (workspace) => contentOf(findQueries(workspace)),
};

function contentOf(found: readonly FoundQuery[]): PartContent {
  const addresses = new AddressBook("queries");
  const overview = addresses.claim("index");
  const lists = listsOf(found, addresses);
  const queries = lists.flatMap((list) => list.queries);
  // Of two queries with one id, the one with the plain address comes first.
  const byId = groupBy(
    queries.toSorted((left, right) => left.address.length - right.address.length),
    ({ id }) => id,
  );
  const byTopic = groupBy(queries, ({ topic }) => topic);
  const pages = lists.flatMap((list) => [
    tablePage(list),
    ...(list.coverageAddress ? [coveragePage(list, list.coverageAddress)] : []),
    ...list.queries.map((query, at) => queryPage(query, at, list, byTopic.get(query.topic) ?? [])),
  ]);
  return {
    pages: lists.length > 0 ? [overviewPage(overview, lists), ...pages] : [],
    navigation: [{ text: "All languages", address: overview }, ...lists.map(navigationOf)],
    entrances: lists.flatMap(entrancesOf),
    linkCode(code, from) {
      const named = byId.get(code) ?? [];
      return (named.find(({ language }) => language === from.language) ?? named[0])?.address;
    },
    afterEdits(edited, workspace) {
      if (!edited.every((file) => file.endsWith(".ql"))) return undefined;
      const isEdited = ({ queryPath }: FoundQuery) => queryPath === undefined || edited.includes(queryPath);
      return contentOf(found.map((query) => (isEdited(query) ? describeQuery(workspace, query.helpPath) : query)));
    },
  };
}

function listsOf(all: readonly FoundQuery[], addresses: AddressBook): QueryList[] {
  const byId = groupBy(all, ({ id }) => id);
  const wantedAddress = ({ id, language, title }: FoundQuery): string => {
    if (id === undefined) return `${language}/${title}`;
    return byId.get(id)?.some((other) => other.language !== language) ? `${language}/${id}` : id;
  };
  // The listings claim their addresses first, so that no id can take one.
  return [...groupBy(all, ({ language }) => language)]
    .sort(([left], [right]) => compareLanguages(left, right))
    .map(([language, found]) => ({
      language,
      found,
      address: addresses.claim(`${language}/index`),
      coverageAddress: found.some(({ cwes }) => cwes.length > 0) ? addresses.claim(`${language}/cwe`) : undefined,
    }))
    .map(({ found, ...list }) => ({
      ...list,
      queries: found
        .map((query) => ({ ...query, address: addresses.claim(wantedAddress(query)) }))
        .sort((left, right) => NAME_ORDER.compare(left.title, right.title)),
    }));
}

function navigationOf({ language, address, coverageAddress }: QueryList): NavigationItem {
  const items = coverageAddress ? [{ text: "CWE coverage", address: coverageAddress }] : [];
  return { text: languageName(language), address, items };
}

function entrancesOf({ language, queries, address, coverageAddress }: QueryList): Entrance[] {
  const table = { language, text: "Queries", address, detail: String(queries.length) };
  if (!coverageAddress) return [table];
  return [table, { language, text: "CWE coverage", address: coverageAddress, detail: String(cwesOf(queries).length) }];
}

function overviewPage(address: string, lists: QueryList[]): Page {
  const total = count(lists.flatMap(({ queries }) => queries).length, "query", "queries");
  const description = `Help for ${total}: what each one finds, why it matters, and how to fix it.`;
  const card = ({ language, queries, address }: QueryList) => {
    const covered = cwesOf(queries).length;
    const detail = count(queries.length, "query", "queries") + (covered > 0 ? ` · ${count(covered, "CWE")}` : "");
    return { address, text: languageName(language), detail };
  };
  return {
    address,
    title: "Query help",
    description,
    wide: true,
    neighbors: {},
    body: () => [h("h1", "Query help"), h("p.ql-lead", description), cards(lists.map(card))],
  };
}
