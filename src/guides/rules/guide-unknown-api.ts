import type { Rule } from "../../findings/rule.js";
import { quote } from "../../text/phrasing.js";
import type { StaleUse } from "../api/stale-uses.js";
import { JAVA_LIBRARY } from "../../library/rules/example-pack.js";

const GUIDE = "docs/calls-in-java.md";
const guide = (body: string) => ({ [GUIDE]: `# Calls in Java\n\n${body}\n` });

export const guideUnknownApi: Rule<StaleUse> = {
  id: "guide-unknown-api",
  summary: "A guide imports and calls only what its language's library has.",
  reason:
    "Nothing compiles a guide, so it goes on teaching a predicate long after that is deleted, or keeps one from the " +
    "guide that it was copied from. The rule reads the imports and member calls of `ql` code blocks, and code spans " +
    "shaped like `getX`, `isX`, `hasX` or `asX`. See [how guides are checked](../library-reference.md#checking-guides).",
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
  check: (stale) => [{ ...stale.location, severity: "warning", problem: problemOf(stale), cure: cureOf(stale) }],
};

function problemOf(stale: StaleUse): string {
  const { entry } = stale;
  if (!entry) return absence(stale);
  const { pack, version, text } = entry;
  const origin = version ? `The changelog of ${pack.name} ${version}` : `A change note of ${pack.name}`;
  return `${absence(stale)} ${origin} says: "${text}"`;
}

function absence({ use, libraries, removedFrom }: StaleUse): string {
  const [name, isImport] = [quote(use.name), use.kind === "import"];
  if (removedFrom) {
    return isImport
      ? `This guide still imports ${name}, but this change removes ${removedFrom}.`
      : `This guide still uses ${name}, but this change removes it from ${removedFrom}.`;
  }
  // Of a language's libraries, the one with the fewest dependencies is that which the others build on.
  const [main] = libraries.toSorted((left, right) => left.reach.length - right.reach.length);
  const place = `${main?.pack.name} or its dependencies`;
  return isImport ? `The import ${name} finds no file in ${place}.` : `Nothing in ${place} declares ${name}.`;
}

function cureOf({ nearest, entry, removedFrom }: StaleUse): string {
  const isGone = entry !== undefined || removedFrom !== undefined;
  if (isGone) return nearest ? `Update the guide. The nearest name is ${quote(nearest)}.` : "Update the guide.";
  if (nearest) return `Did you mean ${quote(nearest)}?`;
  return "Correct the name. If the guide is about another library, say so under library.guides in qlpress.yml.";
}
