import type { Rule } from "../../findings/rule.js";
import type { Location } from "../../text/input-fault.js";
import { code } from "../api-change.js";
import { ARGUMENT, library, MANIFEST, note } from "./examples.js";

/** A code span that names nothing, and the name that it nearly is. */
export interface Misspelling extends Location {
  readonly written: string;
  readonly meant: string;
  readonly isQuery: boolean;
}

const example = (title: string, text: string) => ({
  title,
  files: note("fix", text),
  base: library(ARGUMENT),
  beside: MANIFEST,
});

export const noteUnknownName: Rule<Misspelling> = {
  id: "note-unknown-name",
  summary: "A QL name or query id in a new note is spelled as it is in the code.",
  reason:
    "Users search the changelog for the name that stopped working. The rule reports a code span only if it is one " +
    "or two letters away from a real name, and appears nowhere in the code before or after the branch. So the names " +
    "of the analyzed language are left alone.",
  examples: [
    { ...example("Two letters are swapped", "`Call.getArgumnet` is now faster."), finds: "warning" },
    example("A name of the analyzed language", "Calls to `Runtime.getRuntime` are now recognized."),
  ],
  check: ({ written, meant, isQuery, ...location }) => [
    {
      ...location,
      severity: "warning",
      problem: `There is no ${isQuery ? "query" : "declaration"} ${code(written)}, before or after this branch.`,
      cure: `Did you mean ${code(meant)}?`,
    },
  ],
};
