import { runRules } from "../findings/rule.js";
import type { Linter } from "../workspace/linter.js";
import { DeclaredNames } from "./declared-names.js";
import { staleUses } from "./staleness/stale-uses.js";
import { isLibraryPack, isModuleFile } from "./libraries.js";
import { guideUnknownApi } from "./rules/guide-unknown-api.js";
import { librarySyntax, syntaxFindings } from "./rules/library-syntax.js";

export const libraryLinter: Linter = {
  rules: [guideUnknownApi, librarySyntax],
  async lint(workspace, scope) {
    const declared = new DeclaredNames(workspace);
    const modules = scope.files().filter((file) => isModuleFile(file) && isLibraryPack(workspace.packFor(file)));
    const syntax = modules.flatMap((file) => syntaxFindings(declared.ofFile(file)));
    const stale = await staleUses(workspace, scope, declared);
    return [...syntax, ...stale.flatMap((each) => runRules([guideUnknownApi], each))];
  },
};
