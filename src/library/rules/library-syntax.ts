import { faultOf, type Finding } from "../../findings/finding.js";
import { runRules, type Rule } from "../../findings/rule.js";
import type { InputFault } from "../../text/input-fault.js";
import { JAVA_LIBRARY } from "./example-pack.js";

export const librarySyntax: Rule<InputFault> = {
  id: "library-syntax",
  summary: "The declarations of a library pack's `.qll` file can be read.",
  reason:
    "The [library reference](../library-reference.md) shows nothing from a file with a syntax error. Other files are " +
    "not affected. qlpress is not a compiler: it skips the bodies of predicates, and does not check names or types.",
  examples: [
    {
      title: "A class that is never closed",
      files: { "java/ql/lib/Loop.qll": "class Loop extends @loop {\n  predicate isEndless() { none() }\n" },
      beside: JAVA_LIBRARY,
      finds: "warning",
    },
    {
      title: "A brace in a string",
      files: { "java/ql/lib/Block.qll": 'string opener() { result = "{" }\n' },
      beside: JAVA_LIBRARY,
    },
  ],
  check: (fault) => [faultOf(fault, "warning")],
};

export function syntaxFindings({ fault }: { readonly fault?: InputFault | undefined }): Finding[] {
  return fault ? runRules([librarySyntax], fault) : [];
}
