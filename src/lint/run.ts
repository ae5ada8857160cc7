import type { Finding } from "../findings/finding.js";
import type { RuleInfo } from "../findings/rule.js";
import { unreadable } from "../findings/unreadable-file.js";
import { InputFault } from "../text/input-fault.js";
import { configured, type FeatureName, type Linter, type LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { COMMON_RULES, FEATURES } from "./features.js";
import { applyIgnoreComments } from "./ignore/apply.js";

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
    ({ name, appliesTo }) =>
      (only ? only.includes(name) : !workspace.config.disable?.includes(name)) &&
      (scope.whole || touched.some((file) => appliesTo(file, scope, workspace))),
  );
  const listing = scope.whole && features.some((feature) => !feature.needsOnlyPacks) && workspace.listInBackground();
  const results = await Promise.all(
    features.map(async ({ load, needsOnlyPacks }) => {
      // Without a workspace file, even the packs are found from the listing.
      const [linter] = await Promise.all([load(), needsOnlyPacks && workspace.workspaceFile ? undefined : listing]);
      return { rules: linter.rules, findings: await runLinter(linter, workspace, scope) };
    }),
  );
  const rules = [...new Set([...results.flatMap((result) => result.rules), ...COMMON_RULES])];
  const findings = results.flatMap((result) => result.findings);
  return { findings: configured(workspace, await applyIgnoreComments(workspace, scope, findings, rules)), rules };
}

async function runLinter(linter: Linter, workspace: Workspace, scope: LintScope): Promise<Finding[]> {
  try {
    return await linter.lint(workspace, scope);
  } catch (error) {
    if (error instanceof InputFault) return [unreadable(error)];
    throw error;
  }
}
