import path from "node:path";
import type { Colors } from "picocolors/types.js";
import { groupBy } from "../text/ordering.js";
import { count, printable, series } from "../text/phrasing.js";
import { code, type ApiChange, type Diff, type SuiteChange } from "./api-change.js";

const NOUNS = {
  file: "module",
  import: "import of",
  module: "module",
  class: "class",
  newtype: "type",
  branch: "newtype branch",
  predicate: "predicate",
  query: "query",
} as const;

/** What a change is about, as in "the predicate `Call.getArgument/1`". */
export function subjectOf({ subject, name }: ApiChange): string {
  return `the ${NOUNS[subject]} ${code(name)}`;
}

/** What else there is to say of a change, in Markdown. */
export function remarksOn({ detail, wasDeprecated, isInternal }: ApiChange): string {
  const history =
    wasDeprecated === undefined ? "" : wasDeprecated ? "It was deprecated." : "It was not deprecated first.";
  return [detail, isInternal ? "Its QLDoc marks it as internal." : history].filter(Boolean).join(" ");
}

/** A change as an entry of a change note. */
export function sentenceOf(change: ApiChange): string {
  const subject = change.wasDeprecated ? subjectOf(change).replace(/^the/, "the deprecated") : subjectOf(change);
  const verb = change.change.replace(/^./, (first) => first.toUpperCase());
  return [`${verb} ${subject}.`, change.detail].filter(Boolean).join(" ");
}

/** One query's moves of one kind, as "left code-scanning and security-extended". */
export interface SuiteMove extends Omit<SuiteChange, "suite"> {
  readonly suites: string;
}

export function suiteMoves(changes: readonly SuiteChange[]): SuiteMove[] {
  const sorted = changes.toSorted((a, b) => Number(a.change === "entered") - Number(b.change === "entered"));
  return [...groupBy(sorted, ({ change, query }) => `${change} ${query}`).values()].flatMap((same) => {
    const names = same.map(({ suite }) =>
      suite.endsWith(".qls") ? path.posix.basename(suite) : `the default suite of ${suite}`,
    );
    return same.slice(0, 1).map((first) => ({ ...first, suites: series([...new Set(names)], "and") }));
  });
}

/** The changes for a terminal, at most `most` of them for each pack and for the suites. */
export function diffAsText({ changes, suites }: Diff, colors: Colors, most = Infinity): string {
  const paint = { breaking: colors.red, deprecated: colors.yellow, left: colors.yellow } as Record<
    string,
    Colors["red"] | undefined
  >;
  const label = (word: string, kind: string): string => (paint[kind] ?? String)(word.padEnd(10));
  const indent = " ".repeat(13);
  const section = (title: string, entries: readonly string[]): string => {
    const rest = entries.length > most ? [`  and ${entries.length - most} more; "qlpress diff" lists all`] : [];
    return `${[colors.bold(printable(title)), ...entries.slice(0, most), ...rest].join("\n")}\n`;
  };
  const entry = (change: ApiChange): string => {
    const remarks = printable(remarksOn(change));
    const place = colors.dim(printable(`${change.file}:${change.line}`));
    return `  ${label(change.change, change.category)} ${change.subject} ${printable(change.name)}  ${place}${remarks && `\n${indent}${remarks}`}`;
  };
  const move = ({ change, query, suites, reason }: SuiteMove): string =>
    `  ${label(change, change)} ${printable(`${suites}: ${query}`)}${change === "left" ? `\n${indent}${printable(reason)}` : ""}`;
  return [
    ...[...groupBy(changes, ({ pack }) => pack)].map(([pack, own]) =>
      section(`${pack}: ${tally(own)}`, own.map(entry)),
    ),
    ...(suites.length > 0 ? [section("Suites", suiteMoves(suites).map(move))] : []),
  ].join("\n");
}

export function diffAsMarkdown({ changes, suites }: Diff): string {
  const item = (change: ApiChange): string => {
    const isBreaking = change.category === "breaking";
    return `* ${isBreaking ? "**Breaking.** " : ""}${printable(sentenceOf(change))}`;
  };
  const move = ({ change, query, suites }: SuiteMove): string =>
    `* ${printable(`${code(query)} ${change} ${code(suites)}.`)}`;
  return [
    ...[...groupBy(changes, ({ pack }) => pack)].map(
      ([pack, own]) => `## ${printable(code(pack))}\n\n${own.map(item).join("\n")}\n`,
    ),
    ...(suites.length > 0 ? [`## Suites\n\n${suiteMoves(suites).map(move).join("\n")}\n`] : []),
  ].join("\n");
}

function tally(changes: readonly ApiChange[]): string {
  const breaking = changes.filter(({ category }) => category === "breaking").length;
  return count(changes.length, "change") + (breaking > 0 ? `, ${breaking} breaking` : "");
}
