import { runRules } from "../../findings/rule.js";
import type { Linter, LintScope } from "../../workspace/linter.js";
import type { Workspace } from "../../workspace/workspace.js";
import { DeclaredNames } from "../../library/declared-names.js";
import { isLibraryPack, isModuleFile } from "../../library/libraries.js";
import { loadProject } from "../project/load.js";
import { guideUnknownApi } from "../rules/guide-unknown-api.js";
import { librarySyntax, syntaxFindings } from "../../library/rules/library-syntax.js";
import { removedBy, type Removals } from "./removed-by-change.js";

export const libraryLinter: Linter = {
  rules: [guideUnknownApi, librarySyntax],
  async lint(workspace, scope) {
    const declared = new DeclaredNames(workspace);
    const modules = scope.files().filter((file) => isModuleFile(file) && isLibraryPack(workspace.packFor(file)));
    const syntax = modules.flatMap((file) => syntaxFindings(declared.ofFile(file)));
    const removals: Removals = scope.change ? removedBy(scope.change, workspace, declared) : new Map();
    if (removals.size === 0 && !(await mayHoldGuides(workspace, scope))) return syntax;

    // This loads the parsers of guides, which most edits to a library have no need of.
    const { staleUses } = await import("./stale-uses.js");
    const stale = await staleUses(workspace, scope, removals, declared);
    return [...syntax, ...stale.flatMap((each) => runRules([guideUnknownApi], each))];
  },
};

async function mayHoldGuides(workspace: Workspace, scope: LintScope): Promise<boolean> {
  const project = scope.files().every(isModuleFile) ? undefined : await workspace.cached(loadProject);
  return project?.pages.some((page) => project.isMadeOf(page, scope.includes)) ?? false;
}
