import { h } from "hastscript";
import { languageName } from "../../text/languages.js";
import { groupBy } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { NOTES_FOLDER } from "../../workspace/pack.js";
import { cards, link, NOT_SEARCHED } from "../elements.js";
import type { Entrance, NavigationItem, Page, Part, PartContent } from "../model.js";
import { layOut, redirectsOf, type Layout } from "./addresses.js";
import { coveragePage } from "./coverage-page.js";
import { findQueries, type Found } from "./find.js";
import { countQueries } from "./labels.js";
import { cwesOf, type QueryList } from "./model.js";
import { linksOfPack } from "./pack-links.js";
import { queryPage } from "./query-page.js";
import { suitePages } from "./suite-pages.js";
import { queryTable, rowOf } from "./table.js";

export const queriesPart: Part = {
  id: "queries",
  title: "Queries",
  feature: "qhelp",
  couldList: (file) => /\.(qls?|qhelp|md|ya?ml)$/.test(file) && !file.includes(`${NOTES_FOLDER}/`),
  collect: async (workspace) => contentOf(await findQueries(workspace)),
};

function contentOf(found: Found): PartContent {
  const layout = layOut(found);
  const { overview, lists, queries, suites, suitesOverview } = layout;
  const byId = groupBy(queries, ({ id }) => id);
  const byFormerId = groupBy(
    queries.flatMap((query) => query.previousIds.map((id) => ({ ...query, id }))),
    ({ id }) => id,
  );
  const byTopic = groupBy(
    lists.flatMap((list) => list.queries),
    ({ topic }) => topic,
  );
  const pagesOf = (list: QueryList) => [
    tablePage(list),
    ...(list.coverageAddress ? [coveragePage(list, list.coverageAddress)] : []),
    ...list.queries.map((query, at, all) =>
      queryPage(query, { previous: all[at - 1], next: all[at + 1], sameTopic: byTopic.get(query.topic) ?? [] }),
    ),
  ];
  const pages = [...lists.flatMap(pagesOf), ...suitePages(layout)];
  return {
    pages: pages.length > 0 ? [overviewPage(layout), ...pages] : [],
    navigation: [
      { text: "All languages", address: overview },
      ...lists.map(navigationOf),
      ...(suites.length > 0 ? [{ text: "Suites", address: suitesOverview }] : []),
    ],
    entrances: lists.flatMap(entrancesOf),
    redirects: redirectsOf(layout),
    findings: found.findings,
    linksOfPack: (pack) => linksOfPack(pack, layout),
    linkCode(code, from) {
      const named = byId.get(code) ?? byFormerId.get(code) ?? [];
      return (named.find(({ language }) => language === from.language) ?? named[0])?.address;
    },
    afterEdits: (edited, workspace) =>
      edited.every((file) => file.endsWith(".ql")) ? contentOf(found.reread(edited, workspace)) : undefined,
  };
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

function tablePage({ language, address, queries }: QueryList): Page {
  const title = `${languageName(language)} queries`;
  return {
    address,
    title,
    description: `${countQueries(queries.length)} for ${languageName(language)}, to filter by suite, severity, precision, tag or CWE.`,
    language,
    wide: true,
    neighbors: {},
    inputs: () => queries.map(rowOf),
    body: () => [h("h1", title), ...queryTable(queries.map(rowOf))],
  };
}

function overviewPage({ overview, lists, queries, suites, suitesOverview }: Layout): Page {
  const description = `Look up ${countQueries(queries.length)}: what each one finds, and when it runs.`;
  const items = lists.map(({ language, queries, address }) => {
    const covered = cwesOf(queries).length;
    const detail = countQueries(queries.length) + (covered > 0 ? ` · ${count(covered, "CWE")}` : "");
    return { address, text: languageName(language), detail };
  });
  const toSuites = suites.length > 0 ? { text: count(suites.length, "suite"), address: suitesOverview } : undefined;
  return {
    address: overview,
    title: "Query help",
    description,
    wide: true,
    neighbors: {},
    inputs: () => [description, items, toSuites],
    body: () => [
      h("h1", "Query help"),
      h("p.ql-lead", description),
      ...(items.length > 0 ? [cards(items)] : []),
      ...(toSuites
        ? [h("p", NOT_SEARCHED, "To see which queries run together, browse the ", link(toSuites), ".")]
        : []),
    ],
  };
}
