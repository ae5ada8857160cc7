import path from "node:path";
import type { Finding } from "../findings/finding.js";
import type { FeatureName } from "../workspace/config/features.js";
import { applyPlan } from "../workspace/plan.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { planFixes } from "./fix.js";
import { runLinters, type LintResult } from "./run.js";
import { existingPath, scopeOfPaths } from "./scope.js";

export interface LintOptions {
  /** A folder in the workspace, from which `paths` count. By default, the current folder. */
  readonly cwd?: string | undefined;
  /** Files and folders to lint. By default, the whole workspace. */
  readonly paths?: readonly string[] | undefined;
  /** The features to run. By default, all that config leaves on. */
  readonly only?: readonly FeatureName[] | undefined;
  /** Whether to fix each finding that has only one correct fix. */
  readonly fix?: boolean | undefined;
  /** Folders of packs that the workspace depends on but does not hold. */
  readonly searchPath?: readonly string[] | undefined;
}

export interface LintRun extends LintResult {
  /** The workspace as the findings saw it. */
  readonly workspace: Workspace;
  /** The findings that were fixed. */
  readonly fixed: Finding[];
}

// One fix can reveal another finding: a category can be read only after the frontmatter around it is fixed.
const MOST_ROUNDS = 10;

export async function lintWorkspace(options: LintOptions): Promise<LintRun> {
  const { cwd = ".", paths = [], only, fix, searchPath } = options;
  let workspace = await openWorkspace(cwd, { searchPath });
  let named = paths.map((given) => existingPath(workspace, given, path.resolve(cwd)));
  let fixed: Finding[] = [];

  for (let round = 0; ; round++) {
    const result = await runLinters(workspace, scopeOfPaths(workspace, named), only);
    const plan = planFixes(workspace.files, fix && round < MOST_ROUNDS ? result.findings : []);
    if (plan.actions.length === 0) return { ...result, workspace, fixed };

    applyPlan(workspace.files, plan.actions);
    fixed = fixed.concat(plan.fixed);
    const moves = new Map(plan.actions.flatMap((action) => (action.kind === "move" ? [[action.path, action.to]] : [])));
    named = named.map((file) => moves.get(file) ?? file);
    workspace = await openWorkspace(cwd, { searchPath });
  }
}
