import type { Rule } from "../../findings/rule.js";
import type { Linking } from "../links/target.js";
import { page } from "./examples.js";

export const guideUnsupported: Rule<Linking> = {
  id: "guide-unsupported",
  summary: "A guide uses only markup that qlpress shows as it was meant.",
  reason:
    "qlpress runs no Python, so it cannot carry out an option such as `pyobject`, or know a substitution that " +
    "`conf.py` computes. Valid markup that is almost surely a slip, such as a directive with one colon, gets this " +
    "warning too.",
  examples: [
    {
      title: "A substitution that only Python can work out",
      files: { ...page("This is release |release|."), "docs/conf.py": "release = latest_tag()\n" },
      finds: "warning",
    },
    { title: "One colon makes a comment", files: page(".. note: Sources are local by default."), finds: "warning" },
  ],
  check: ({ page }) => page.faults.of("unsupported"),
};
