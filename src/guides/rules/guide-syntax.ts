import type { Rule } from "../../findings/rule.js";
import type { Linking } from "../links/target.js";
import { PAGE, page } from "./examples.js";

export const guideSyntax: Rule<Linking> = {
  id: "guide-syntax",
  summary: "A guide is well-formed reStructuredText.",
  reason:
    "These are the faults that docutils warns of. Each leaves stray punctuation on the page, or turns a link, a table " +
    "or a code block into something else. What cannot be read is shown as it was written.",
  examples: [
    { title: "An escaped space joins markup to a word", files: page("All ``Call``\\ s have a target.") },
    { title: "A short underline", files: { [PAGE]: "Tracking data\n========\n" }, finds: "error" },
    { title: "A literal that is never closed", files: page("Start from ``getASource` and go on."), finds: "error" },
    {
      title: "No space before an address",
      files: page("Read `the handbook<https://example.com/>`__."),
      finds: "error",
    },
    { title: "An unknown directive", files: page(".. code-bloc:: ql\n\n   select 1"), finds: "error" },
    {
      title: "A table whose borders do not line up",
      files: page("+--------+------+\n| Source | Sink  |\n+--------+------+"),
      finds: "error",
    },
  ],
  check: ({ page }) => page.faults.of("syntax"),
};
