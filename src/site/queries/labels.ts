/** The small pieces that say the same of a query on its page and in a table. */
import type { Element } from "hast";
import { h } from "hastscript";
import { SEVERITIES } from "../../queries/index.js";
import { count } from "../../text/phrasing.js";
import { badge, type Tone } from "../elements.js";
import type { FoundQuery } from "./model.js";

export function severityBadge({ severity }: Pick<FoundQuery, "severity">): Element | undefined {
  const tones: (Tone | undefined)[] = [undefined, "warning", "danger"];
  return severity === undefined ? undefined : badge(severity, tones[SEVERITIES.indexOf(severity)]);
}

/** The score, with the level that code scanning shows for it. */
export function securityBadge({ securitySeverity }: Pick<FoundQuery, "securitySeverity">): Element | undefined {
  const score = Number(securitySeverity);
  if (!(score > 0)) return securitySeverity === undefined ? undefined : badge(securitySeverity);
  const level = score >= 9 ? "critical" : score >= 7 ? "high" : score >= 4 ? "medium" : "low";
  return badge(`${score.toFixed(1)} ${level}`, score >= 7 ? "danger" : score >= 4 ? "warning" : undefined);
}

/** Each badge has a space before it. */
export function statusBadges(query: Pick<FoundQuery, "isExperimental" | "deprecation">): (Element | string)[] {
  return [
    ...(query.isExperimental ? [" ", badge("experimental", "info")] : []),
    ...(query.deprecation === undefined ? [] : [" ", badge("deprecated", "warning")]),
  ];
}

export function idLabel({ id }: Pick<FoundQuery, "id">): Element | undefined {
  return id === undefined ? undefined : h("span.ql-id", id);
}

export function countQueries(total: number): string {
  return count(total, "query", "queries");
}
