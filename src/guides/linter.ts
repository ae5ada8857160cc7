import { americanEnglish } from "../markup/spelling/american-english.js";
import type { Linter } from "../workspace/linter.js";
import { fileName } from "../workspace/misnamed.js";
import { changeConcernsGuides } from "./lint/concerns.js";
import { misnamedFolder } from "./lint/misnamed-files.js";
import { findGuidesFolder } from "./project/folder.js";
import { guideDefaultRole } from "./rules/guide-default-role.js";
import { guideLinkText } from "./rules/guide-link-text.js";
import { guideOrphan } from "./rules/guide-orphan.js";
import { RENDERING_RULES } from "./rules/rendering.js";

export const guidesLinter: Linter = {
  rules: [...RENDERING_RULES, guideLinkText, guideDefaultRole, guideOrphan, americanEnglish, fileName],
  async lint(workspace, scope) {
    if (findGuidesFolder(workspace) === undefined)
      return misnamedFolder(workspace).filter(({ file }) => scope.includes(file));
    if (scope.change && !changeConcernsGuides(workspace, scope.change)) return [];
    return (await import("./lint/lint-project.js")).lintProject(workspace, scope);
  },
};
