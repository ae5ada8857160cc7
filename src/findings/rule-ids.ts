/**
 * Every rule, by its page in `docs/rules/`. The ids are kept apart from the rules, so that config can be checked
 * without loading them.
 */
export const RULES_BY_PAGE = {
  notes: [
    "note-path",
    "note-name",
    "note-date",
    "note-frontmatter",
    "note-category",
    "note-list",
    "note-scope",
    "note-duplicate",
    "american-english",
    "unreadable-file",
  ],
  "pull-requests": ["note-required"],
  changes: ["note-understated", "note-unknown-name", "qldoc-missing"],
  changelogs: ["changelog-drift", "pack-manifest", "version-mismatch"],
  workspace: ["file-name"],
  qhelp: ["qhelp-syntax", "qhelp-source", "qhelp-link", "qhelp-orphan", "qhelp-metadata", "qhelp-duplicate-id"],
  queries: ["suite-syntax", "suite-reference", "query-metadata", "query-duplicate-id", "query-table"],
  guides: ["guide-syntax", "guide-link", "guide-unsupported", "guide-link-text", "guide-default-role", "guide-orphan"],
  library: ["guide-unknown-api", "library-syntax"],
  schemas: ["schema-chain", "schema-properties"],
  comments: ["unused-ignore"],
} as const;

export type RuleId = (typeof RULES_BY_PAGE)[keyof typeof RULES_BY_PAGE][number];

export const RULE_IDS: readonly RuleId[] = Object.values(RULES_BY_PAGE).flat();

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
