import type { Finding } from "../../findings/finding.js";
import { runRules } from "../../findings/rule.js";
import { unreadable } from "../../findings/unreadable-file.js";
import type { Linking } from "../links/target.js";
import { guideLink } from "./guide-link.js";
import { guideSyntax } from "./guide-syntax.js";
import { guideUnsupported } from "./guide-unsupported.js";

/** The rules whose findings mean that a page is not shown as it was meant. */
export const RENDERING_RULES = [guideSyntax, guideLink, guideUnsupported];

export function renderingFindings(linking: Linking): Finding[] {
  const { page, project } = linking;
  if (page.fault) return [unreadable(page.fault)];
  // Text that conf.py gives every page has positions in a Python string, which are of no use to anyone.
  return runRules(RENDERING_RULES, linking).filter(({ file }) => file !== project.settings.shared?.path);
}
