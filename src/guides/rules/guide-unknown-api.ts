import type { Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { JAVA_LIBRARY } from "../../library/rules/example-pack.js";

const GUIDE = "docs/calls-in-java.md";
const guide = (body: string) => ({ [GUIDE]: `# Calls in Java\n\n${body}\n` });

export const guideUnknownApi: Rule<Omit<Fault, "severity">> = {
  id: "guide-unknown-api",
  summary: "A guide imports and calls only what its language's library has.",
  reason:
    "Nothing compiles a guide, so it goes on teaching a predicate long after that is deleted, or keeps one from the " +
    "guide that it was copied from. The rule reads the imports and member calls of `ql` code blocks, and code spans " +
    "shaped like `getX`, `isX`, `hasX` or `asX`. Where the class or module is known, the member must be one of its own. " +
    "See [how guides are checked](../library-reference.md#checking-guides).",
  examples: [
    {
      title: "A predicate that was deleted",
      files: {
        ...guide("Use `getArg` to reach an argument."),
        "java/ql/lib/CHANGELOG.md": "## 2.0.0\n\n* Deleted `Call.getArg`. Use `getArgument`.\n",
      },
      beside: JAVA_LIBRARY,
      finds: "warning",
    },
    {
      title: "Slips in an example",
      files: guide("```ql\nimport acme.Call\n\nfrom Call call\nselect call.getArgumnet(0)\n```"),
      beside: JAVA_LIBRARY,
      finds: "warning",
    },
    {
      title: "A member of another class",
      files: {
        ...guide("```ql\nimport acme.Loops\n\nfrom Loop loop\nselect loop.getArgument(0)\n```"),
        "java/ql/lib/acme/Loops.qll": "class Loop extends @loop {\n  Loop getOuterLoop() { none() }\n}\n",
      },
      beside: JAVA_LIBRARY,
      finds: "warning",
    },
    {
      title: "In `check`, a rename that leaves a guide behind",
      base: { ...JAVA_LIBRARY, ...guide("Use `getArgument` to reach an argument.") },
      files: { "java/ql/lib/acme/Calls.qll": "class Call extends @call {\n  Call getAnArgument() { none() }\n}\n" },
      finds: "warning",
    },
    {
      title: "A name from the analyzed language",
      files: guide('The result of `getHeader` is not safe:\n\n```java\nrun(request.getHeader("Job"));\n```'),
      beside: JAVA_LIBRARY,
    },
  ],
  check: (fault) => [{ ...fault, severity: "warning" }],
};
