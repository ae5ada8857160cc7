import type { Element } from "hast";
import { h } from "hastscript";
import { languageName } from "../../text/languages.js";
import { compareText, groupBy } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { hrefTo } from "../address.js";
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

const COLUMNS = [
  { name: "name", label: "Query", first: "ascending" },
  { name: "severity", label: "Severity", first: "descending" },
  { name: "security", label: "Security", first: "descending" },
  { name: "precision", label: "Precision", first: "descending" },
];

/** The table is whole without scripts. The theme filters by the rows' `data-` lists and sorts by `data-rank`. */
export function tablePage(list: QueryList): Page {
  const { language, address, queries } = list;
  const title = `${languageName(language)} queries`;
  const header = ({ name, label, first }: (typeof COLUMNS)[number]) =>
    h(
      "th",
      { scope: "col", dataColumn: name, dataFirst: first, ariaSort: name === "name" ? first : undefined },
      h("button", { type: "button" }, label),
    );
  return {
    address,
    title,
    description: `${count(queries.length, "query", "queries")} to filter by severity, precision, tag or CWE.`,
    language,
    wide: true,
    neighbors: {},
    body: () => [
      h("h1", title),
      filters(queries),
      h(
        "table.ql-queries",
        { dataPagefindIgnore: "" },
        h("thead", h("tr", COLUMNS.map(header), h("th", { scope: "col" }, "CWE"))),
        h(
          "tbody",
          queries.map((query) => row(query, list)),
        ),
        h("tfoot", h("tr", h("td", { colSpan: COLUMNS.length + 1 }, "No query matches these filters."))),
      ),
    ],
  };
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

function row(query: Query, { coverageAddress }: QueryList): Element {
  const { title, address, severity, precision, tags, cwes } = query;
  const rank = (ranking: string[], value: string | undefined) =>
    value === undefined ? "" : ranking.indexOf(value) + 1;
  const score = Math.round(Number(query.securitySeverity) * 10);
  const cweLinks = cwes.flatMap((cwe) => [
    h("a", { href: hrefTo(`${coverageAddress}#${cweKey(cwe)}`) }, `CWE-${cwe}`),
    " ",
  ]);
  return h(
    "tr",
    {
      dataSeverity: severity && word(severity),
      dataPrecision: precision && word(precision),
      dataTag: tags.join(" "),
      dataCwe: cwes.map(cweKey).join(" "),
    },
    h("td", link({ text: title, address }), " ", idLabel(query)),
    h("td", { dataRank: rank(SEVERITIES, severity) }, severityBadge(query)),
    h("td", { dataRank: Number.isNaN(score) ? "" : score }, securityBadge(query)),
    h("td", { dataRank: rank(PRECISIONS, precision) }, precision),
    h("td", cweLinks),
  );
}

/** The lists in a row's attributes are split at spaces. */
function word(value: string): string {
  return value.replace(/\s+/g, "-");
}
