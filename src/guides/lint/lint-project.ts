import type { Finding } from "../../findings/finding.js";
import type { LintScope } from "../../workspace/linter.js";
import type { Workspace } from "../../workspace/workspace.js";
import { currentProject } from "../project/current.js";
import { brokenElsewhere } from "./broken-elsewhere.js";
import { lintCandidate } from "./lint-page.js";
import { misnamedFiles } from "./misnamed-files.js";

/** An included file is checked as part of each page that includes it, and the linter reports each finding once. */
export async function lintProject(workspace: Workspace, scope: LintScope): Promise<Finding[]> {
  const project = await workspace.cached(currentProject);
  if (!project) return [];
  const own = project
    .candidatesWith((file) => scope.includes(file))
    .flatMap((candidate) => lintCandidate(candidate, project, workspace));
  const broken = scope.change ? await brokenElsewhere(project, scope, scope.change) : [];
  return [...[...own, ...misnamedFiles(project)].filter(({ file }) => scope.includes(file)), ...broken];
}
