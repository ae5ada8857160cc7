import fs from "node:fs";
import type { Diff } from "../changes/api-change.js";
import { remarksOn, suiteMoves } from "../changes/describe.js";
import { describeSystemError, UsageError } from "../findings/errors.js";
import type { Finding } from "../findings/finding.js";
import { findingCounts } from "../findings/report/text.js";
import { escapeHtml } from "../qhelp/markdown/escape.js";
import type { PackRelease } from "../release/index.js";
import { count, printable } from "../text/phrasing.js";

export interface StepSummary {
  readonly findings: readonly Finding[];
  readonly releases: readonly PackRelease[];
  readonly diff: Diff;
  /** Sentences on what was checked. */
  readonly remarks: readonly string[];
  /** What leads from the repository's root to the workspace's, as `a/b/`. */
  readonly folder: string;
}

/** GitHub drops a step's summary whole if it is over 1 MiB. Each of the four tables stays below a quarter of that. */
const MOST_TABLE_BYTES = 240 * 1024;

/** Adds to the Markdown that GitHub shows on the page of a workflow run. */
export function appendStepSummary(file: string, { findings, releases, diff, remarks, folder }: StepSummary): void {
  // Inside an HTML block no Markdown is read, so users' text needs only the escapes of HTML.
  const errorsFirst = findings.toSorted((left, right) => left.severity.localeCompare(right.severity));
  const blocks = [
    "### qlpress check",
    `<p>${html([...remarks, findingCounts(findings)].join(" "))}</p>`,
    ...table(
      ["Pack", "Now", "Next release", "Why"],
      releases.map((each) => [code(each.name), html(each.oldVersion), html(each.newVersion), html(each.reason)]),
    ),
    ...table(
      ["Pack", "Change", "Name", "Category", "Details"],
      diff.changes.map((each) => [
        code(each.pack),
        each.change,
        code(each.name),
        each.category,
        withCode(remarksOn(each)),
      ]),
    ),
    ...table(
      ["Query", "Suites", "Why"],
      suiteMoves(diff.suites).map(({ query, change, suites, reason }) => [
        code(query),
        `${change} ${html(suites)}`,
        html(reason),
      ]),
    ),
    ...table(
      ["Place", "Finding", "Problem and suggestion"],
      errorsFirst.map(({ file, line, severity, rule, problem, cure }) => [
        code(`${folder}${file}:${line}`),
        `${severity} ${code(rule)}`,
        `${html(problem)}<br>${html(cure)}`,
      ]),
    ),
  ];
  try {
    fs.appendFileSync(file, `\n${blocks.join("\n\n")}\n`);
  } catch (error) {
    throw new UsageError(`The summary cannot be added to GITHUB_STEP_SUMMARY. ${describeSystemError(error as Error)}`);
  }
}

function table(headings: readonly string[], rows: readonly string[][]): string[] {
  if (rows.length === 0) return [];
  const row = (tag: string, cells: readonly string[]): string =>
    `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>`;
  let bytes = 0;
  const shown = rows
    .map((cells) => row("td", cells))
    .filter((text) => (bytes += Buffer.byteLength(text)) <= MOST_TABLE_BYTES);
  const rest = rows.length > shown.length ? [`The log has ${count(rows.length - shown.length, "more row")}.`] : [];
  return [["<table>", row("th", headings), ...shown, "</table>"].join("\n"), ...rest];
}

function html(text: string): string {
  return escapeHtml(printable(text));
}

/** Text whose code spans are shown as code. */
function withCode(text: string): string {
  return html(text).replace(/(?<!`)(`+) ?(.+?) ?(?<!`)\1(?!`)/g, "<code>$2</code>");
}

function code(text: string): string {
  return `<code>${html(text)}</code>`;
}
