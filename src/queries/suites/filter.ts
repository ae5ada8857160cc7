import { posix } from "node:path";
import type { Location } from "../../text/input-fault.js";
import { quote, series } from "../../text/phrasing.js";
import type { Query } from "../query.js";
import type { PatternEngine } from "./pattern.js";

/** A value as a suite writes it. */
export interface Value {
  readonly text: string;
  readonly at: Location;
}

/** One key of a filter, with the values that it accepts. */
export interface Condition {
  readonly key: string;
  readonly at: Location;
  readonly values: readonly Value[];
}

export interface Filter {
  readonly kind: "include" | "exclude";
  readonly at: Location;
  readonly conditions: readonly Condition[];
}

/** The keys of a filter that are not the name of a metadata tag. */
export const SPECIAL_KEYS = ["query filename", "query path", "tags contain", "tags contain all"];

const MOST_VALUES_SHOWN = 5;

/** The regular expression in a value that is written between slashes. */
export function patternOf({ text }: Value): string | undefined {
  return text.length >= 2 && text.startsWith("/") && text.endsWith("/") ? text.slice(1, -1) : undefined;
}

/** What a query has for a filter's key: one text, each of its tags, or nothing. */
export function textsOf(query: Query, key: string): readonly string[] {
  if (key === "query path") return [query.pathInPack];
  if (key === "query filename") return [posix.basename(query.path)];
  if (key === "tags contain" || key === "tags contain all") return query.tags;
  const value = query.properties.get(key);
  return value === undefined ? [] : [value];
}

export function meets(query: Query, { key, values }: Condition, engine: PatternEngine): boolean {
  const texts = textsOf(query, key);
  const isMatched = (value: Value) => {
    const pattern = patternOf(value);
    if (pattern === undefined) return texts.includes(value.text);
    return texts.some((text) => engine.search(pattern, text, value.at));
  };
  return key === "tags contain all" ? values.every(isMatched) : values.some(isMatched);
}

/** What a query has that a condition looks at, as a clause: `its @precision is "high"`. */
export function describeMatch(query: Query, condition: Condition, engine: PatternEngine): string {
  const { key, values } = condition;
  const texts = textsOf(query, key);
  if (!key.startsWith("tags contain")) {
    const name = SPECIAL_KEYS.includes(key) ? key.slice("query ".length) : `@${key}`;
    if (texts[0] === undefined) return `it has no ${name}`;
    return texts[0] === "" ? `it has ${name}` : `its ${name} is ${quote(texts[0])}`;
  }
  const matched = values.filter((value) => meets(query, { ...condition, values: [value] }, engine));
  return `it has the tag ${listValues(matched, "and")}`;
}

/** Why a query does not meet a condition, as a clause. */
export function describeMismatch(query: Query, condition: Condition, engine: PatternEngine): string {
  const { key, values } = condition;
  if (!key.startsWith("tags contain")) {
    return `${describeMatch(query, condition, engine)}, and the filter wants ${listValues(values, "or")}`;
  }
  const missing = values.filter((value) => !meets(query, { ...condition, values: [value] }, engine));
  return `it has no tag ${listValues(missing, "or")}`;
}

function listValues(values: readonly Value[], conjunction: "and" | "or"): string {
  const shown = values.slice(0, MOST_VALUES_SHOWN).map(({ text }) => quote(text));
  const rest = values.length - shown.length;
  return series(rest > 0 ? [...shown, `${rest} more`] : shown, conjunction) || "nothing";
}
