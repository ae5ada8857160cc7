import type { Finding } from "../findings/finding.js";
import type { RuleInfo } from "../findings/rule.js";
import { unreadable } from "../findings/unreadable-file.js";
import { InputFault } from "../text/input-fault.js";
import type { FeatureName } from "../workspace/config/features.js";
import { configured, type Linter, type LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { COMMON_RULES, FEATURES } from "./features.js";
import { applyIgnoreComments } from "./ignore/apply.js";
import { withoutRepeats, withSharedSetting } from "./repeats.js";

export interface LintResult {
  readonly findings: Finding[];
  /** The rules that ran, each once. */
  readonly rules: RuleInfo[];
}

/** Runs every feature's rules over `scope`, loading only the features that apply to it. */
export async function runLinters(
  workspace: Workspace,
  scope: LintScope,
  only?: readonly FeatureName[],
): Promise<LintResult> {
  const touched = scope.whole ? [] : [...scope.files(), ...(scope.change?.deleted ?? [])];
  const features = FEATURES.filter(
    ({ name, appliesTo, appliesToChange }) =>
      (only ? only.includes(name) : !workspace.config.disable?.includes(name)) &&
      (scope.whole ||
        touched.some((file) => appliesTo(file, scope, workspace)) ||
        (scope.change && appliesToChange?.(scope.change, workspace))),
  );
  const linters = await Promise.all(features.map((feature) => feature.load()));
  const rules = [...new Set([...linters.flatMap((linter) => linter.rules), ...COMMON_RULES])];
  const findings = (await Promise.all(linters.map((linter) => runLinter(linter, workspace, scope)))).flat();
  const reported = withoutRepeats(await applyIgnoreComments(workspace, scope, findings, rules), findings);
  return { findings: configured(workspace, withSharedSetting(workspace, reported)), rules };
}

async function runLinter(linter: Linter, workspace: Workspace, scope: LintScope): Promise<Finding[]> {
  try {
    return await linter.lint(workspace, scope);
  } catch (error) {
    if (error instanceof InputFault) return [unreadable(error)];
    throw error;
  }
}
