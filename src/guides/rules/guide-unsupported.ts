import type { Rule } from "../../findings/rule.js";
import type { Linking } from "../links/target.js";
import { page } from "./examples.js";
import { faultsOf } from "./faults.js";

export const guideUnsupported: Rule<Linking> = {
  id: "guide-unsupported",
  summary: "A guide uses only markup that qlpress shows as it was meant.",
  reason:
    "qlpress runs no Python, so it cannot carry out what a Sphinx extension adds. Where `conf.py` loads extensions, an " +
    "unknown directive, role, option or substitution may be right, and gets this warning instead of a `guide-syntax` " +
    "error. So does valid markup that is almost surely a slip, such as a directive with one colon.",
  examples: [
    {
      title: "A directive of an extension",
      files: { ...page(".. graphviz:: flow.dot"), "docs/conf.py": 'extensions = ["sphinx.ext.graphviz"]\n' },
      finds: "warning",
    },
    { title: "One colon makes a comment", files: page(".. note: Sources are local by default."), finds: "warning" },
  ],
  check: ({ problems, project }) =>
    faultsOf(
      problems,
      ({ kind }) => (kind === "unsupported" || (kind === "unknown" && project.settings.isExtended)) && "warning",
    ),
};
