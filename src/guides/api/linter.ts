import { runRules } from "../../findings/rule.js";
import { readModuleFile } from "../../library/module-file.js";
import type { Linter, LintScope } from "../../workspace/linter.js";
import type { Workspace } from "../../workspace/workspace.js";
import { isLibraryPack, isModuleFile } from "../../library/libraries.js";
import { loadProject } from "../project/load.js";
import { guideUnknownApi } from "../rules/guide-unknown-api.js";
import { librarySyntax, syntaxFindings } from "../../library/rules/library-syntax.js";
import { removedBy, type Removals } from "./removed-by-change.js";

export const libraryLinter: Linter = {
  rules: [guideUnknownApi, librarySyntax],
  async lint(workspace, scope) {
    const modules = scope.files().filter((file) => isModuleFile(file) && isLibraryPack(workspace.packFor(file)));
    const syntax = modules.flatMap((file) => syntaxFindings(readModuleFile(workspace, file)));
    const removals: Removals = scope.change ? removedBy(scope.change, workspace) : new Map();
    if (removals.size === 0 && !(await mayHoldGuides(workspace, scope))) return syntax;

    // This loads the parsers of guides, which most edits to a library do not need.
    const [{ staleUses }, { describe }] = await Promise.all([import("./stale-uses.js"), import("./describe.js")]);
    const stale = await staleUses(workspace, scope, removals);
    return [
      ...syntax,
      ...stale.flatMap((each) => runRules([guideUnknownApi], { ...each.location, ...describe(each) })),
    ];
  },
};

async function mayHoldGuides(workspace: Workspace, scope: LintScope): Promise<boolean> {
  const project = scope.files().every(isModuleFile) ? undefined : await workspace.cached(loadProject);
  return project?.pages.some((page) => project.isMadeOf(page, scope.includes)) ?? false;
}
