import { toFinding, type Finding } from "../../findings/finding.js";
import { runRules } from "../../findings/rule.js";
import { unreadable } from "../../findings/unreadable-file.js";
import type { Linking } from "../links/target.js";
import { SHARED_TEXTS } from "../project/settings.js";
import { guideLink } from "./guide-link.js";
import { guideSyntax } from "./guide-syntax.js";
import { guideUnsupported } from "./guide-unsupported.js";

/** The rules whose findings mean that a page is not shown as it was meant. */
export const RENDERING_RULES = [guideSyntax, guideLink, guideUnsupported];

export function renderingFindings(linking: Linking): Finding[] {
  const { page, project } = linking;
  if (page.fault) return [unreadable(page.fault)];
  return runRules(RENDERING_RULES, linking).map((finding) => {
    const { rule, file: setting, problem, cure } = finding;
    if (!SHARED_TEXTS.includes(setting)) return finding;
    // A position within a Python string is not one in the file.
    const place = {
      file: project.configPath,
      line: project.settings.lineOf(setting),
      column: 1,
    };
    return toFinding(rule, { ...place, severity: "warning", problem: `In ${setting}: ${problem}`, cure });
  });
}
