import { americanEnglish } from "../markup/spelling/american-english.js";
import type { Linter } from "../workspace/linter.js";
import { changeConcernsGuides } from "./lint/concerns.js";
import { findGuidesFolder } from "./project/folder.js";
import { guideDefaultRole } from "./rules/guide-default-role.js";
import { guideLinkText } from "./rules/guide-link-text.js";
import { guideOrphan } from "./rules/guide-orphan.js";
import { RENDERING_RULES } from "./rules/rendering.js";

export const guidesLinter: Linter = {
  rules: [...RENDERING_RULES, guideLinkText, guideDefaultRole, guideOrphan, americanEnglish],
  async lint(workspace, scope) {
    if (scope.change ? !changeConcernsGuides(workspace, scope.change) : findGuidesFolder(workspace) === undefined)
      return [];
    return (await import("./lint/lint-project.js")).lintProject(workspace, scope);
  },
};
