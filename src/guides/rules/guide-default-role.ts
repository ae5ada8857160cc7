import type { Rule } from "../../findings/rule.js";
import type { Linking } from "../links/target.js";
import { SHARED_TEXTS } from "../project/settings.js";
import { page } from "./examples.js";

export const guideDefaultRole: Rule<Linking> = {
  id: "guide-default-role",
  summary: "Code is written in double backticks.",
  reason:
    "Single backticks make code in Markdown, but in reStructuredText they make the title of a work, shown in italics. " +
    "For italics, write `*text*`. The rule is silent where a default role is set.",
  examples: [
    {
      title: "A habit from Markdown",
      files: page("Extend `DataFlow::Node`."),
      finds: "warning",
      fixed: page("Extend ``DataFlow::Node``."),
    },
  ],
  check: ({ page }) => page.faults.of("default-role").filter(({ file }) => !SHARED_TEXTS.includes(file)),
};
