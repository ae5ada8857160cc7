import type { Element } from "hast";
import { h } from "hastscript";
import { PRECISIONS, SEVERITIES } from "../../queries/index.js";
import { compareText, groupBy } from "../../text/ordering.js";
import { link, NOT_SEARCHED } from "../elements.js";
import { cweAnchor } from "./cwe.js";
import { idLabel, securityBadge, severityBadge, statusBadges } from "./labels.js";
import type { ListedQuery } from "./model.js";

/** What a table shows of a query. */
export type Row = ReturnType<typeof rowOf>;

export function rowOf(query: ListedQuery) {
  const { title, address, id, pack, severity, securitySeverity, precision, tags, cwes, coverageAddress } = query;
  const { isExperimental, deprecation } = query;
  return {
    ...{ title, address, id, pack, severity, securitySeverity, precision, tags, cwes, coverageAddress },
    ...{ isExperimental, deprecation, suites: query.suites.map(({ key, label }) => ({ value: key, label })) },
  };
}

interface Column {
  readonly label: string;
  /** Its name in the address, and the direction of its first sort. Absent for a column that cannot be sorted. */
  readonly sort?: { name: string; first: "ascending" | "descending" };
  cell(row: Row): Element;
}

const COLUMNS: Column[] = [
  {
    label: "Query",
    sort: { name: "name", first: "ascending" },
    cell: (row) => h("td", link({ text: row.title, address: row.address }), statusBadges(row), " ", idLabel(row)),
  },
  {
    label: "Severity",
    sort: { name: "severity", first: "descending" },
    cell: (row) => h("td", { dataRank: rank(SEVERITIES, row.severity) }, severityBadge(row)),
  },
  {
    label: "Security",
    sort: { name: "security", first: "descending" },
    cell(row) {
      const score = Math.round(Number(row.securitySeverity) * 10);
      return h("td", { dataRank: Number.isNaN(score) ? "" : score }, securityBadge(row));
    },
  },
  {
    label: "Precision",
    sort: { name: "precision", first: "descending" },
    cell: ({ precision }) => h("td.ql-precision", { dataRank: rank(PRECISIONS, precision) }, precision),
  },
  {
    label: "CWE",
    cell: ({ cwes, coverageAddress }) =>
      h(
        "td.ql-cwes",
        cwes.flatMap((cwe) => [link({ text: `CWE-${cwe}`, address: `${coverageAddress}#${cweAnchor(cwe)}` }), " "]),
      ),
  },
];

interface Choice {
  readonly value: string;
  readonly label: string;
}

interface Filter {
  /** Its name in the address, and in each row's `data-` attribute. */
  readonly name: string;
  readonly label: string;
  /** Its known values, of which the last is offered first. */
  readonly ranking?: readonly string[];
  choicesOf(row: Row): readonly Choice[];
}

const choices = (...values: (string | undefined)[]): Choice[] =>
  values.flatMap((label) => (label === undefined ? [] : { value: filterValue(label), label }));

const PACK_FILTER: Filter = { name: "pack", label: "Pack", choicesOf: ({ pack }) => choices(pack) };

const FILTERS: Filter[] = [
  { name: "suite", label: "Suite", choicesOf: ({ suites }) => suites },
  PACK_FILTER,
  { name: "severity", label: "Severity", ranking: SEVERITIES, choicesOf: ({ severity }) => choices(severity) },
  { name: "precision", label: "Precision", ranking: PRECISIONS, choicesOf: ({ precision }) => choices(precision) },
  { name: "tag", label: "Tag", choicesOf: ({ tags }) => choices(...tags) },
];

/** The filters and the table, which is whole without scripts. The theme filters and sorts by the `data-` attributes. */
export function queryTable(rows: readonly Row[]): Element[] {
  const hasOnePack = rows.every(({ pack }) => pack === rows[0]?.pack);
  const filters = FILTERS.filter(
    (filter) => rows.some((row) => filter.choicesOf(row).length > 0) && !(filter === PACK_FILTER && hasOnePack),
  );
  const columns = COLUMNS.filter((column) => rows.some((row) => column.cell(row).children.length > 0));
  const tableRow = (row: Row) => {
    const lists = filters.map(
      (filter) =>
        [
          `data-${filter.name}`,
          filter
            .choicesOf(row)
            .map(({ value }) => value)
            .join(" "),
        ] as const,
    );
    const cells = columns.map((column) => column.cell(row));
    return h("tr", { ...Object.fromEntries(lists), dataCwe: row.cwes.map(cweAnchor).join(" ") }, cells);
  };
  return [
    form(filters, rows),
    h(
      "table.ql-queries",
      NOT_SEARCHED,
      h("thead", h("tr", columns.map(header))),
      h("tbody", rows.map(tableRow)),
      h("tfoot", h("tr", h("td", { colSpan: columns.length }, "No query matches these filters."))),
    ),
  ];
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

function form(filters: readonly Filter[], rows: readonly Row[]): Element {
  const text = h("input", { type: "search", name: "q", placeholder: "Name, ID or CWE", autoComplete: "off" });
  const status = h("output.ql-muted", `${rows.length} of ${rows.length} shown`);
  return h(
    "form.ql-filters",
    { role: "search", ariaLabel: "Queries", ...NOT_SEARCHED },
    h("label", "Filter", text),
    filters.map((filter) => select(filter, rows)),
    h("div", status, h("button", { type: "reset" }, "Clear filters")),
  );
}

function select(filter: Filter, rows: readonly Row[]): Element {
  const { name, label, ranking = [] } = filter;
  const used = rows.flatMap((row) => filter.choicesOf(row));
  const options = [...groupBy(used, ({ value }) => value)]
    .sort(([left], [right]) => ranking.indexOf(right) - ranking.indexOf(left) || compareText(left, right))
    .map(([value, uses]) => h("option", { value }, `${uses[0]?.label ?? value} (${uses.length})`));
  return h("label", label, h("select", { name }, h("option", { value: "" }, "Any"), options));
}

function rank(ranking: readonly string[], value: string | undefined): number | "" {
  return value === undefined ? "" : ranking.indexOf(value) + 1;
}

/** The lists in a row's attributes are split at spaces. */
export function filterValue(text: string): string {
  return text.replace(/\s+/g, "-");
}
