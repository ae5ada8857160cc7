import { nearest } from "../text/nearest.js";

/** The kinds of query whose results are alerts. */
export const ALERT_KINDS: readonly string[] = ["problem", "path-problem", "alert", "path-alert"];

const OTHER_KINDS = [
  ...["diagnostic", "metric", "table", "graph", "tree", "treemap", "chart"],
  ...["alert-suppression", "definitions", "display-string", "extent", "file-classifier", "source-link"],
  ...["test", "test-postprocess", "graph-equivalence-test"],
];

/** From lowest to highest. */
export const SEVERITIES: readonly string[] = ["recommendation", "warning", "error"];
export const PRECISIONS: readonly string[] = ["very-low", "low", "medium", "high", "very-high"];

/** The values of each metadata key that has a fixed set of them. */
export const KNOWN_VALUES: ReadonlyMap<string, readonly string[]> = new Map([
  ["kind", [...ALERT_KINDS, ...OTHER_KINDS]],
  ["precision", PRECISIONS],
  ["problem.severity", SEVERITIES],
]);

/** The names of the metadata that CodeQL reads. A query may have others. */
export const METADATA_KEYS: readonly string[] = [
  ...["name", "description", "id", "kind", "tags", "precision", "problem.severity", "security-severity"],
  ...["previous-id", "deprecated"],
];

/** The known name that a metadata key is, or is probably a slip for. */
export function intendedKey(key: string, value: string): string | undefined {
  if (METADATA_KEYS.includes(key)) return key;
  const word = key.replace(/:$/, "");
  const meant =
    nearest(word, METADATA_KEYS, word.length > 6 ? 2 : word.length > 2 ? 1 : 0) ??
    METADATA_KEYS.find((each) => isSwapOf(word, each));
  // Some repositories have a `@security.severity` of their own, whose values are words.
  return meant === "security-severity" && !/^\d/.test(value) ? undefined : meant;
}

/** Two swapped letters count as two edits, which is too many to allow in a short word. */
function isSwapOf(word: string, wanted: string): boolean {
  return word.length === wanted.length && [...word].sort().join() === [...wanted].sort().join();
}
