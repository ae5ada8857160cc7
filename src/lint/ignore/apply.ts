import type { Finding } from "../../findings/finding.js";
import { withoutIgnored } from "../../findings/ignore-comments.js";
import { runRules, type RuleInfo } from "../../findings/rule.js";
import { groupBy } from "../../text/ordering.js";
import type { LintScope } from "../../workspace/linter.js";
import type { Workspace } from "../../workspace/workspace.js";
import { readIgnoreComments } from "./read.js";
import { unusedIgnore } from "./unused-ignore.js";

/** The findings that no `qlpress-ignore` comment silences, and one for each comment in scope that silences nothing. */
export async function applyIgnoreComments(
  workspace: Workspace,
  scope: LintScope,
  findings: readonly Finding[],
  rules: readonly RuleInfo[],
): Promise<Finding[]> {
  const findingsByFile = groupBy(findings, (finding) => finding.file);
  const linted = [...workspace.files.touched()].filter((file) => scope.includes(file));
  const files = [...new Set([...findingsByFile.keys(), ...linted])];
  const comments = (await Promise.all(files.map((file) => readIgnoreComments(workspace, file)))).flat();

  const rulesThatRan = new Set(rules.map(({ id }) => id).filter((id) => workspace.config.rules?.[id] !== "off"));
  const unused = comments
    .filter(({ file }) => scope.includes(file))
    .map((comment) => ({ comment, findings: findingsByFile.get(comment.file) ?? [], rulesThatRan }))
    .flatMap((use) => runRules([unusedIgnore], use));
  return withoutIgnored([...findings, ...unused], comments);
}
