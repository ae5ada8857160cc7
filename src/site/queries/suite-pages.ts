import type { Element } from "hast";
import { h } from "hastscript";
import { groupBy } from "../../text/ordering.js";
import { count, series } from "../../text/phrasing.js";
import { slug } from "../address.js";
import { cards, compareLanguages, externalLink, fact, groupName, link, NOT_SEARCHED } from "../elements.js";
import type { Address, Page } from "../model.js";
import { compareTitles, type Layout } from "./addresses.js";
import { countQueries } from "./labels.js";
import type { ListedQuery, ListedSuite } from "./model.js";
import { packLink } from "./pack-links.js";
import { queryTable, rowOf } from "./table.js";

interface FilledSuite extends ListedSuite {
  readonly queries: readonly ListedQuery[];
}

/** The list of all suites, and a page for each. */
export function suitePages({ suites, queries, suitesOverview }: Layout): Page[] {
  if (suites.length === 0) return [];
  const members = groupBy(
    queries.toSorted(compareTitles).flatMap((query) => query.suites.map((suite) => ({ suite, query }))),
    ({ suite }) => suite,
  );
  const filled = suites.map((suite) => {
    const own = members.get(suite)?.map(({ query }) => query) ?? [];
    const [first, second] = new Set(own.map(({ language }) => language));
    return { ...suite, queries: own, language: second === undefined ? (first ?? suite.language) : undefined };
  });
  return [overviewPage(suitesOverview, filled), ...filled.map((suite) => suitePage(suite, suitesOverview))];
}

function suitePage({ queries, ...suite }: FilledSuite, parent: Address): Page {
  const { address, name, label, description, language, path } = suite;
  // Every row is in this suite, and a filter by the others would be a puzzle.
  const rows = () => queries.map((query) => rowOf({ ...query, suites: [] }));
  return {
    address,
    title: `${label} suite`,
    id: name,
    description: description ?? `The CodeQL query suite ${label}, with ${countQueries(queries.length)}.`,
    language,
    // A suite that is written in a manifest has no file of its own.
    source: path.endsWith(".qls") ? path : undefined,
    parent,
    wide: true,
    neighbors: {},
    inputs: ({ site }) => [suite, packLink(suite, site), rows()],
    body({ site }) {
      const [pack, sourceUrl] = [packLink(suite, site), site.sourceUrl(path)];
      const facts = [
        fact("Queries", String(queries.length)),
        fact("Pack", pack && link(pack)),
        fact("Default suite", pack && (suite.isDefault ? "Yes" : "No")),
        fact("File", sourceUrl ? externalLink(path, sourceUrl) : path),
      ];
      return [
        h("h1", `${name} suite`),
        ...(description === undefined ? [] : [h("p.ql-lead", description)]),
        h("div.ql-facts.ql-query-facts", NOT_SEARCHED, h("dl", facts)),
        ...gaps(suite),
        ...(queries.length > 0 ? queryTable(rows()) : []),
      ];
    },
  };
}

function gaps({ outsidePacks, isReliable }: ListedSuite): Element[] {
  const sentences = [
    outsidePacks.length > 0 &&
      `This suite also uses ${series(outsidePacks, "and")} from another repository. This page lists only the queries of this one.`,
    !isReliable && "Some of the suite's instructions could not be followed, so it may run other queries than these.",
  ].filter(Boolean);
  return sentences.length > 0 ? [h("p.ql-suite-gaps", NOT_SEARCHED, sentences.join(" "))] : [];
}

function overviewPage(address: Address, suites: readonly FilledSuite[]): Page {
  const description = `${count(suites.length, "suite")}. A suite selects the queries that run together in one analysis.`;
  const card = ({ address, label, queries, isDefault, outsidePacks }: FilledSuite) => {
    const total = countQueries(queries.length) + (outsidePacks.length > 0 ? " of this repository" : "");
    return { address, text: label, detail: isDefault ? `Default · ${total}` : total };
  };
  const groups = [...groupBy(suites, ({ language }) => language)]
    .sort(([left], [right]) => compareLanguages(left, right))
    .map(([language, members]) => ({ language, items: members.map(card) }));
  return {
    address,
    title: "Query suites",
    description,
    neighbors: {},
    inputs: () => groups,
    body: () => [
      h("h1", "Query suites"),
      h("p.ql-lead", description),
      ...groups.flatMap(({ language, items }) => [
        h("h2.ql-group", { id: slug(language ?? "shared"), ...NOT_SEARCHED }, groupName(language)),
        cards(items),
      ]),
    ],
  };
}
