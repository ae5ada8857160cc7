import { sortFindings, type Finding } from "../findings/finding.js";
import type { RuleInfo } from "../findings/rule.js";
import type { Change } from "./change.js";
import type { Workspace } from "./workspace.js";

/** The files that one run of `lint` or `check` is about. */
export interface LintScope {
  /** Whether that is the whole workspace. */
  readonly whole: boolean;
  /** Whether a path was named, lies in a folder that was named, or was changed. This lists nothing. */
  includes(file: string): boolean;
  /** Every existing file that is included. For the whole of a large workspace, the first call is slow. */
  files(): readonly string[];
  /** In `check`, what the branch changed. A linter adds the files that depend on those itself. */
  readonly change?: Change;
}

/** What a feature gives to `lint` and `check`. Whatever it returns is reported, in scope or not. */
export interface Linter {
  readonly rules: readonly RuleInfo[];
  lint(workspace: Workspace, scope: LintScope): Finding[] | Promise<Finding[]>;
}

/** The findings as the user wants them: at config's severities, outside ignored paths, in order, each once. */
export function configured({ config, ignores }: Workspace, findings: readonly Finding[]): Finding[] {
  const kept = findings.flatMap((finding) => {
    const severity = config.rules?.[finding.rule] ?? finding.severity;
    return severity === "off" || ignores(finding.file) ? [] : [{ ...finding, severity }];
  });
  return sortFindings(kept);
}
