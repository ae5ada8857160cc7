import type { Rule } from "../../findings/rule.js";
import type { Linking } from "../links/target.js";
import { page, RUST_GUIDE } from "./examples.js";

export const guideLink: Rule<Linking> = {
  id: "guide-link",
  summary: "Every label, page, include and image that a guide names exists, and no label is defined twice.",
  reason:
    "A dead link is found by a reader long after the change that broke it. `check` therefore also reports a link that " +
    "the change broke in a page that it did not touch. Where another tool may supply the target, this is a warning: " +
    "see [Guides](../guides.md#other-projects).",
  examples: [
    { title: "A label on another page", files: page("Go on with :ref:`rust-calls`."), beside: RUST_GUIDE },
    { title: "A misspelled label", files: page("Go on with :ref:`rust-call`."), beside: RUST_GUIDE, finds: "error" },
    { title: "A missing image", files: page(".. image:: images/flow.png"), finds: "error" },
    {
      title: "A dead link in Markdown",
      files: { "docs/index.md": "# Guides\n\nStart with [sources](sources.md).\n" },
      finds: "error",
    },
    {
      title: "A change that renames a label which another page uses",
      base: RUST_GUIDE,
      beside: page("Go on with :ref:`rust-calls`."),
      files: { "docs/rust-calls.rst": ".. _calls-in-rust:\n\nFinding calls in Rust\n=====================\n" },
      finds: "error",
    },
  ],
  check({ page: { faults, missingFiles }, project }) {
    // A file that git ignores is probably made by a build.
    const generated = project.workspace.ignoredByGit([...missingFiles.values()]);
    return faults
      .of("reference")
      .map((fault) => (generated.has(missingFiles.get(fault) ?? "") ? { ...fault, severity: "warning" } : fault));
  },
};
