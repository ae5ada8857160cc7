import { americanEnglish } from "../markup/spelling/american-english.js";
import type { Linter } from "../workspace/linter.js";
import { fileName } from "../workspace/misnamed.js";
import { lintProject } from "./lint/lint-project.js";
import { guideDefaultRole } from "./rules/guide-default-role.js";
import { guideLinkText } from "./rules/guide-link-text.js";
import { guideOrphan } from "./rules/guide-orphan.js";
import { RENDERING_RULES } from "./rules/rendering.js";

export const guidesLinter: Linter = {
  rules: [...RENDERING_RULES, guideLinkText, guideDefaultRole, guideOrphan, americanEnglish, fileName],
  lint: lintProject,
};
