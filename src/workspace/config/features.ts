/** The names that `--only` and config's `disable` take. */
export const FEATURE_NAMES = ["notes", "changelogs", "changes", "queries", "qhelp", "guides", "schemas"] as const;
export type FeatureName = (typeof FEATURE_NAMES)[number];
