import type { Finding } from "../findings/finding.js";
import type { RuleId } from "../findings/rule-ids.js";
import type { Workspace } from "../workspace/workspace.js";

/** Each rule that can find the same fault as another, with the rule that then reports it. */
const REPORTED_BY: Partial<Record<RuleId, RuleId>> = {
  "query-metadata": "qhelp-metadata",
  "query-duplicate-id": "qhelp-duplicate-id",
};

/**
 * One finding for each fault. `all` also has the findings that a comment or config silences, so that a silenced fault
 * does not come back under another name.
 */
export function withoutRepeats(findings: readonly Finding[], all: readonly Finding[]): Finding[] {
  const keyOf = (rule: RuleId, { file, line, column }: Finding) => `${rule} ${file}:${line}:${column}`;
  const found = new Set(all.map((finding) => keyOf(finding.rule, finding)));
  return findings.filter((finding) => {
    const other = REPORTED_BY[finding.rule];
    return !other || !found.has(keyOf(other, finding));
  });
}

/** The two rules on duplicate ids make one check, so the setting of `qhelp-duplicate-id` is the default of both. */
export function withSharedSetting({ config }: Workspace, findings: readonly Finding[]): Finding[] {
  const setting = config.rules?.["query-duplicate-id"] ?? config.rules?.["qhelp-duplicate-id"];
  return findings.flatMap((finding) => {
    if (finding.rule !== "query-duplicate-id" || !setting) return finding;
    return setting === "off" ? [] : { ...finding, severity: setting };
  });
}
