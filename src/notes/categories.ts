import type { PackKind } from "../workspace/pack.js";

/** How far a version rises, from least to most. */
export const LEVELS = ["patch", "minor", "major"] as const;
export type Level = (typeof LEVELS)[number];

export interface Category {
  readonly name: string;
  readonly level: Level;
  /** The heading of its notes in a changelog. */
  readonly heading: string;
  /** When to choose it. */
  readonly meaning: string;
}

const category = (name: string, level: Level, heading: string, meaning: string): Category => ({
  name,
  level,
  heading,
  meaning,
});

const NEW_QUERY = category("newQuery", "minor", "New Queries", "a query is added");
const QUERY_METADATA = category(
  "queryMetadata",
  "minor",
  "Query Metadata Changes",
  "a query's precision, severity or tags change",
);
const FEATURE = category("feature", "minor", "New Features", "an API is added");
const MAJOR_ANALYSIS = category(
  "majorAnalysis",
  "minor",
  "Major Analysis Improvements",
  "results change for many users",
);
const MINOR_ANALYSIS = category(
  "minorAnalysis",
  "patch",
  "Minor Analysis Improvements",
  "results change for a few users",
);
const FIX = category("fix", "patch", "Bug Fixes", "a bug fix that does not change results");

/** The kind of a pack, or "shared" for `notes.folder`, which allows the categories of both kinds. */
export type HomeKind = PackKind | "shared";

/** The categories of each kind, in the order of a changelog. */
export const CATEGORIES: Readonly<Record<HomeKind, readonly Category[]>> = {
  query: [
    category("breaking", "major", "Breaking Changes", "users must adapt, as when a query is removed"),
    category("deprecated", "minor", "Deprecated Queries", "a query will be removed"),
    NEW_QUERY,
    QUERY_METADATA,
    MAJOR_ANALYSIS,
    MINOR_ANALYSIS,
    FIX,
  ],
  library: [
    category("breaking", "major", "Breaking Changes", "users must adapt, as when an API is removed"),
    category("deprecated", "minor", "Deprecated APIs", "an API will be removed"),
    FEATURE,
    MAJOR_ANALYSIS,
    MINOR_ANALYSIS,
    FIX,
  ],
  shared: [
    category("breaking", "major", "Breaking Changes", "users must adapt, as when a query or API is removed"),
    category("deprecated", "minor", "Deprecations", "a query or API will be removed"),
    NEW_QUERY,
    QUERY_METADATA,
    FEATURE,
    MAJOR_ANALYSIS,
    MINOR_ANALYSIS,
    FIX,
  ],
};

export function findCategory(kind: HomeKind, name: unknown): Category | undefined {
  return CATEGORIES[kind].find((each) => each.name === name);
}

/** The kinds of pack that have a category of this name. */
export function kindsWith(name: unknown): PackKind[] {
  return (["query", "library"] as const).filter((kind) => findCategory(kind, name));
}

/** The category that differs from `name` only in case and punctuation. */
export function respelledCategory(kind: HomeKind, name: string): Category | undefined {
  const letters = name.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
  return CATEGORIES[kind].find((each) => each.name.toLowerCase() === letters);
}
