import { count, printable, series } from "../text/phrasing.js";
import type { QueryExplanation, QueryInfo, SuiteDecision } from "./api.js";

/** A monorepo has dozens of suites for other languages. Past this many, `explain` only counts them. */
const MOST_OTHER_SUITES = 8;

const CSV_COLUMNS = [
  ...(["file", "id", "name", "description", "kind", "severity", "securitySeverity", "precision"] as const),
  ...(["tags", "cwes", "language", "pack", "deprecated", "experimental", "suites"] as const),
];

/** The queries as aligned columns for a terminal. */
export function textTable(queries: readonly QueryInfo[]): string {
  const total = `${count(queries.length, "query", "queries")}.\n`;
  if (queries.length === 0) return total;
  const rows = [
    ["ID", "Kind", "Severity", "Precision", "Name"],
    ...queries.map(({ file, id, kind, severity, precision, name }) =>
      [id, kind, severity, precision, name ?? file].map((cell) => printable(cell ?? "-")),
    ),
  ];
  const widths = [0, 1, 2, 3].map((column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0));
  const lines = rows.map((row) => row.map((cell, column) => cell.padEnd(Math.min(widths[column] ?? 0, 70))).join("  "));
  return `${lines.join("\n")}\n\n${total}`;
}

export function csvTable(queries: readonly QueryInfo[]): string {
  const rows = queries.map((query) => CSV_COLUMNS.map((column) => csvCell([query[column] ?? ""].flat().join("; "))));
  return [CSV_COLUMNS, ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first. */
function csvCell(value: string): string {
  const text = printable(value).replace(/^(?=\s*[=+@＝＋＠－-])/, "'");
  return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function explanationText({ query, suites }: QueryExplanation): string {
  const others = suites.filter(({ considered }) => !considered);
  const namesOthers = others.length <= MOST_OTHER_SUITES;
  const shown = [...suites.filter(({ considered }) => considered), ...(namesOthers ? others : [])];
  const paragraphs = [
    printable(query.id === null ? query.file : `${query.id} (${query.file})`),
    ...shown.map(decisionText),
    ...(namesOthers ? [] : [`out  ${count(others.length, "other suite")}, which take no queries from its folder.`]),
    ...(suites.length === 0 ? ["The workspace has no suites."] : []),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

function decisionText(decision: SuiteDecision): string {
  const { suite, selected, considered, file, line, reason, outsidePacks } = decision;
  const lines = [
    `${selected ? "in " : "out"}  ${suite}${decision.default ? " (default)" : ""}`,
    `     ${file}:${line}: ${reason}`,
    ...(considered && outsidePacks.length > 0 ? [`     ${outsidePacksNotice(outsidePacks).trimEnd()}`] : []),
  ];
  return lines.map(printable).join("\n");
}

export function outsidePacksNotice(packs: readonly string[]): string {
  if (packs.length === 0) return "";
  const [verb, owner] = packs.length === 1 ? ["is", "its"] : ["are", "their"];
  return `${printable(series(packs, "and"))} ${verb} not in this workspace, so ${owner} queries and filters are left out.\n`;
}
