/** Every rule. The ids stand apart from the rules so that config can be checked without loading them. */
export const RULE_IDS = [
  "american-english",
  "unreadable-file",
  "unused-ignore",
  "pack-manifest",
  "file-name",

  "note-path",
  "note-name",
  "note-date",
  "note-frontmatter",
  "note-category",
  "note-list",
  "note-scope",
  "note-duplicate",
  "note-required",

  "note-understated",
  "note-unknown-name",
  "qldoc-missing",

  "changelog-drift",
  "version-mismatch",

  "qhelp-syntax",
  "qhelp-source",
  "qhelp-orphan",
  "qhelp-metadata",
  "qhelp-duplicate-id",
  "qhelp-link",

  "suite-syntax",
  "suite-reference",
  "query-metadata",
  "query-duplicate-id",
  "query-table",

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

const WHOLE_FILE_RULES: readonly RuleId[] = [
  "file-name",
  "note-path",
  "note-name",
  "note-date",
  "note-required",
  "qhelp-orphan",
  "guide-orphan",
];

/** Whether a rule's findings are about a file's name or place, and not about one of its lines. */
export function isAboutWholeFile(rule: RuleId): boolean {
  return WHOLE_FILE_RULES.includes(rule);
}

const BRANCH_RULES: readonly RuleId[] = ["note-required", "note-understated", "note-unknown-name", "qldoc-missing"];

/** Whether a rule compares a branch with its base, so that only `check` runs it. */
export function isBranchRule(rule: RuleId): boolean {
  return BRANCH_RULES.includes(rule);
}
