/** Every rule. The ids stand apart from the rules so that config can be checked without loading them. */
export const RULE_IDS = [
  "american-english",
  "unreadable-file",
  "pack-manifest",

  "note-path",
  "note-name",
  "note-date",
  "note-frontmatter",
  "note-category",
  "note-list",
  "note-scope",
  "note-duplicate",
  "note-required",

  "changelog-drift",

  "qhelp-syntax",
  "qhelp-source",
  "qhelp-orphan",
  "qhelp-metadata",
  "qhelp-duplicate-id",

  "guide-syntax",
  "guide-link",
  "guide-unsupported",
  "guide-link-text",
  "guide-default-role",
  "guide-orphan",

  "guide-unknown-api",
  "library-syntax",

  "schema-chain",
  "schema-properties",
] as const;

export type RuleId = (typeof RULE_IDS)[number];
