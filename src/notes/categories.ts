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
const FIX = category("fix", "patch", "Bug Fixes", "a repair that leaves results as they are");

/** The categories of each kind of pack, in the order of a changelog. */
export const CATEGORIES: Readonly<Record<PackKind, readonly Category[]>> = {
  query: [
    category("breaking", "major", "Breaking Changes", "users must adapt, as when a query is removed"),
    category("deprecated", "minor", "Deprecated Queries", "a query is on its way out"),
    category("newQuery", "minor", "New Queries", "a query is added"),
    category("queryMetadata", "minor", "Query Metadata Changes", "a query's precision, severity or tags change"),
    MAJOR_ANALYSIS,
    MINOR_ANALYSIS,
    FIX,
  ],
  library: [
    category("breaking", "major", "Breaking Changes", "users must adapt, as when an API is removed"),
    category("deprecated", "minor", "Deprecated APIs", "an API is on its way out"),
    category("feature", "minor", "New Features", "an API is added"),
    MAJOR_ANALYSIS,
    MINOR_ANALYSIS,
    FIX,
  ],
};

export function findCategory(kind: PackKind, name: unknown): Category | undefined {
  return CATEGORIES[kind].find((each) => each.name === name);
}

/** The kinds of pack that have a category of this name. */
export function kindsWith(name: unknown): PackKind[] {
  return (["query", "library"] as const).filter((kind) => findCategory(kind, name));
}

/** The category that `name` is but for its case and punctuation. */
export function respelledCategory(kind: PackKind, name: string): Category | undefined {
  const letters = name.replace(/[^\p{L}\p{N}]/gu, "").toLowerCase();
  return CATEGORIES[kind].find((each) => each.name.toLowerCase() === letters);
}
