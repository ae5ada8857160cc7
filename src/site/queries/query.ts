import path from "node:path";
import type { Element } from "hast";
import { h } from "hastscript";
import { languageOfPack } from "../../library/index.js";
import { CWE_TAG, listHelp, readQuery, type QueryMetadata } from "../../qhelp/index.js";
import { languageId, languagesIn } from "../../text/languages.js";
import { compareText } from "../../text/ordering.js";
import type { Workspace } from "../../workspace/workspace.js";
import { badge, type Tone } from "../elements.js";
import type { Address } from "../model.js";

/** A query with help, as the site lists it. */
export interface Query extends Pick<
  QueryMetadata,
  "id" | "name" | "description" | "kind" | "severity" | "securitySeverity" | "precision" | "tags" | "cwes"
> {
  readonly helpPath: string;
  readonly queryPath: string | undefined;
  /** The name as plain text. */
  readonly title: string;
  readonly language: string;
  /** The id without its language: `java/zipslip` and `cs/zipslip` are one check in two languages. */
  readonly topic: string;
  readonly address: Address;
}

export type FoundQuery = Omit<Query, "address">;

/** The queries of one language, in the order of their titles. */
export interface QueryList {
  readonly language: string;
  readonly queries: readonly Query[];
  readonly address: Address;
  /** Undefined where no query names a CWE. */
  readonly coverageAddress: Address | undefined;
}

/** Names and descriptions are plain text, but authors mark code in them as in Markdown. */
export const CODE_SPAN = /`([^`]+)`/g;

export const SEVERITIES = ["recommendation", "warning", "error"];
export const PRECISIONS = ["very-low", "low", "medium", "high", "very-high"];

/** Where two queries share an id, the one that is not experimental comes first, and so gets the plain address. */
export function findQueries(workspace: Workspace): FoundQuery[] {
  const isExperimental = (file: string) => Number(/(^|\/)experimental\//i.test(file));
  return listHelp(workspace)
    .filter((file) => !workspace.packFor(file)?.isTest)
    .sort((left, right) => isExperimental(left) - isExperimental(right) || compareText(left, right))
    .map((helpPath) => describeQuery(workspace, helpPath));
}

export function describeQuery(workspace: Workspace, helpPath: string): FoundQuery {
  const metadata: Partial<QueryMetadata> = readQuery(workspace, helpPath) ?? {};
  const { id, name, tags = [], cwes = [] } = metadata;
  const { language, prefix, topic } = splitId(id ?? "");
  const pack = workspace.packFor(helpPath);
  return {
    ...metadata,
    helpPath,
    queryPath: metadata.path,
    title: name?.replace(CODE_SPAN, "$1") ?? path.posix.parse(helpPath).name,
    language: language ?? (pack && languageOfPack(pack)) ?? languagesIn(helpPath)[0] ?? (prefix || "other"),
    topic: topic || helpPath,
    tags: [...new Set(tags)].filter((tag) => !CWE_TAG.test(tag)),
    cwes: [...new Set(cwes)].sort((left, right) => left - right),
  };
}

/** An id starts with its language, or has that after the name of an organization: `acme/java/zipslip`. */
function splitId(id: string): { language: string | undefined; prefix: string | undefined; topic: string } {
  const names = id.split("/");
  const prefixes = names.slice(0, -1).slice(0, 2);
  const languages = prefixes.map(languageId);
  const at = Math.max(0, languages.findIndex(Boolean));
  return { language: languages[at], prefix: prefixes[0]?.toLowerCase(), topic: names.toSpliced(at, 1).join("/") || id };
}

export function severityBadge({ severity }: Query): Element | undefined {
  const tones: (Tone | undefined)[] = [undefined, "warning", "danger"];
  return severity === undefined ? undefined : badge(severity, tones[SEVERITIES.indexOf(severity)]);
}

/** The score, with the level that code scanning shows for it. */
export function securityBadge({ securitySeverity }: Query): Element | undefined {
  const score = Number(securitySeverity);
  if (!(score > 0)) return securitySeverity === undefined ? undefined : badge(securitySeverity);
  const level = score >= 9 ? "critical" : score >= 7 ? "high" : score >= 4 ? "medium" : "low";
  return badge(`${score.toFixed(1)} ${level}`, score >= 7 ? "danger" : score >= 4 ? "warning" : undefined);
}

export function idLabel({ id }: Query): Element | undefined {
  return id === undefined ? undefined : h("span.ql-id", id);
}

export function cweKey(cwe: number): string {
  return `cwe-${cwe}`;
}

export function cwesOf(queries: readonly Query[]): number[] {
  return [...new Set(queries.flatMap(({ cwes }) => cwes))].sort((left, right) => left - right);
}
