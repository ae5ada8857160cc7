import type { Element } from "hast";
import { h } from "hastscript";
import { languageName } from "../../text/languages.js";
import { compareText, groupBy } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { link } from "../elements.js";
import type { Page } from "../model.js";
import {
  cweKey,
  idLabel,
  PRECISIONS,
  securityBadge,
  SEVERITIES,
  severityBadge,
  type Query,
  type QueryList,
} from "./query.js";

interface Column {
  readonly label: string;
  /** Its name in the address, and the direction of its first sort. Absent for a column that cannot be sorted. */
  readonly sort?: { name: string; first: "ascending" | "descending" };
  cell(query: Query, list: QueryList): Element;
}

const COLUMNS: Column[] = [
  {
    label: "Query",
    sort: { name: "name", first: "ascending" },
    cell: (query) => h("td", link({ text: query.title, address: query.address }), " ", idLabel(query)),
  },
  {
    label: "Severity",
    sort: { name: "severity", first: "descending" },
    cell: (query) => h("td", { dataRank: rank(SEVERITIES, query.severity) }, severityBadge(query)),
  },
  {
    label: "Security",
    sort: { name: "security", first: "descending" },
    cell(query) {
      const score = Math.round(Number(query.securitySeverity) * 10);
      return h("td", { dataRank: Number.isNaN(score) ? "" : score }, securityBadge(query));
    },
  },
  {
    label: "Precision",
    sort: { name: "precision", first: "descending" },
    cell: ({ precision }) => h("td.ql-precision", { dataRank: rank(PRECISIONS, precision) }, precision),
  },
  {
    label: "CWE",
    cell: ({ cwes }, { coverageAddress }) =>
      h(
        "td.ql-cwes",
        cwes.flatMap((cwe) => [link({ text: `CWE-${cwe}`, address: `${coverageAddress}#${cweKey(cwe)}` }), " "]),
      ),
  },
];

export function tablePage(list: QueryList): Page {
  const { language, address, queries } = list;
  const title = `${languageName(language)} queries`;
  return {
    address,
    title,
    description: `${count(queries.length, "query", "queries")} to filter by severity, precision, tag or CWE.`,
    language,
    wide: true,
    neighbors: {},
    body: () => [h("h1", title), filters(queries), table(list)],
  };
}

/** The table is whole without scripts. The theme filters by the rows' `data-` lists and sorts by `data-rank`. */
function table(list: QueryList): Element {
  const { queries } = list;
  const columns = COLUMNS.filter((column) => queries.some((query) => column.cell(query, list).children.length > 0));
  const rows = queries.map((query) =>
    h(
      "tr",
      filterValues(query),
      columns.map((column) => column.cell(query, list)),
    ),
  );
  return h(
    "table.ql-queries",
    { dataPagefindIgnore: "" },
    h("thead", h("tr", columns.map(header))),
    h("tbody", rows),
    h("tfoot", h("tr", h("td", { colSpan: columns.length }, "No query matches these filters."))),
  );
}

function header({ label, sort }: Column): Element {
  if (!sort) return h("th", { scope: "col" }, label);
  const { name, first } = sort;
  return h(
    "th",
    { scope: "col", dataColumn: name, dataFirst: first, ariaSort: name === "name" ? first : undefined },
    h("button", { type: "button" }, label),
  );
}

function filters(queries: readonly Query[]): Element {
  const choice = (name: string, label: string, values: (string | undefined)[], ranking: string[] = []) => {
    const groups = [
      ...groupBy(
        values.filter((value) => value !== undefined),
        word,
      ),
    ];
    if (groups.length === 0) return undefined;
    const options = groups
      .sort(([left], [right]) => ranking.indexOf(right) - ranking.indexOf(left) || compareText(left, right))
      .map(([value, uses]) => h("option", { value }, `${value} (${uses.length})`));
    return h("label", label, h("select", { name }, h("option", { value: "" }, "Any"), options));
  };
  return h(
    "form.ql-filters",
    { role: "search", ariaLabel: "Queries", dataPagefindIgnore: "" },
    h(
      "label",
      "Filter",
      h("input", { type: "search", name: "q", placeholder: "Name, ID or CWE", autoComplete: "off" }),
    ),
    choice(
      "severity",
      "Severity",
      queries.map(({ severity }) => severity),
      SEVERITIES,
    ),
    choice(
      "precision",
      "Precision",
      queries.map(({ precision }) => precision),
      PRECISIONS,
    ),
    choice(
      "tag",
      "Tag",
      queries.flatMap(({ tags }) => tags),
    ),
    h(
      "div",
      h("output.ql-muted", `${queries.length} of ${queries.length} shown`),
      h("button", { type: "reset" }, "Clear filters"),
    ),
  );
}

function filterValues({ severity, precision, tags, cwes }: Query) {
  return {
    dataSeverity: severity && word(severity),
    dataPrecision: precision && word(precision),
    dataTag: tags.join(" "),
    dataCwe: cwes.map(cweKey).join(" "),
  };
}

function rank(ranking: string[], value: string | undefined): number | "" {
  return value === undefined ? "" : ranking.indexOf(value) + 1;
}

/** The lists in a row's attributes are split at spaces. */
function word(value: string): string {
  return value.replace(/\s+/g, "-");
}
