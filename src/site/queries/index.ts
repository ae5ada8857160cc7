import { h } from "hastscript";
import { languageName } from "../../text/languages.js";
import { groupBy } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { NOTES_FOLDER } from "../../workspace/pack.js";
import { AddressBook } from "../address.js";
import { cards, compareLanguages } from "../elements.js";
import type { Entrance, NavigationItem, Page, Part } from "../model.js";
import { NAME_ORDER } from "../protocol.js";
import { coveragePage } from "./coverage-page.js";
import { queryPage } from "./query-page.js";
import { cwesOf, findQueries, type Query, type QueryList } from "./query.js";
import { tablePage } from "./table-page.js";

export const queriesPart: Part = {
  id: "queries",
  title: "Queries",
  feature: "qhelp",
  couldList: (file) => /\.(ql|qhelp|md)$/.test(file) && !file.includes(`${NOTES_FOLDER}/`),
  async collect(workspace) {
    const addresses = new AddressBook("queries");
    const overview = addresses.claim("index");
    const groups = [...groupBy(findQueries(workspace), ({ language }) => language)];
    // The listings claim their addresses first, so that no id can take one.
    const lists: QueryList[] = groups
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
          .map((query) => ({ ...query, address: addresses.claim(query.id ?? `${list.language}/${query.title}`) }))
          .sort((left, right) => NAME_ORDER.compare(left.title, right.title)),
      }));

    const queries = lists.flatMap((list) => list.queries);
    // Of two queries with one id, the one with the plain address is written last.
    const longestFirst = queries.toSorted((left, right) => right.address.length - left.address.length);
    const byId = new Map(longestFirst.map(({ id, address }) => [id, address]));
    const byTopic = groupBy(queries, topicOf);
    const pages = lists.flatMap((list) => [
      tablePage(list),
      ...(list.coverageAddress ? [coveragePage(list, list.coverageAddress)] : []),
      ...list.queries.map((query, at) => queryPage(query, at, list, byTopic.get(topicOf(query)) ?? [])),
    ]);
    return {
      pages: lists.length > 0 ? [overviewPage(overview, lists), ...pages] : [],
      navigation: [{ text: "All languages", address: overview }, ...lists.map(navigationOf)],
      entrances: lists.flatMap(entrancesOf),
      linkCode: (code) => byId.get(code),
    };
  },
};

/** `java/zipslip` and `cs/zipslip` are one check in two languages. */
function topicOf({ id, helpPath }: Query): string {
  return id?.replace(/^[^/]*\//, "") ?? helpPath;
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
