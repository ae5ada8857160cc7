import type { Rule } from "../../findings/rule.js";
import {
  ancestorsOf,
  documenting,
  findExport,
  isNamedImport,
  isSymbol,
  resolve,
  targetOf,
  withMembers,
  type QlSymbol,
} from "../../library/index.js";
import { code } from "../api-change.js";
import { isBuiltIn } from "../library/lookup.js";
import { ARGUMENT, library, MANIFEST, note } from "./examples.js";

const DOCUMENTED_KINDS = ["module", "class", "newtype", "predicate"];

const example = (title: string, member: string) => ({
  title,
  files: { ...library(ARGUMENT + member), ...note("feature", "Added `Call.getCallee`.") },
  base: library(ARGUMENT),
  beside: MANIFEST,
});

/** A declaration or a file that a branch added. */
export interface Addition {
  readonly symbol: QlSymbol;
  /** Whether a declaration in it only moved there. */
  isMoved(symbol: QlSymbol): boolean;
}

export const qldocMissing: Rule<Addition> = {
  id: "qldoc-missing",
  summary: "A new public declaration has QLDoc, or inherits some.",
  reason:
    "QLDoc is what users see in their editor and in the library reference. An override, an alias and a predicate " +
    "that implements a signature inherit theirs. Declarations that were there before the branch are not checked.",
  examples: [
    { ...example("A new predicate with no comment", "\n  Expr getCallee() { none() }\n"), finds: "warning" },
    example("With its comment", "\n  /** Gets the expression that is called. */\n  Expr getCallee() { none() }\n"),
  ],
  check: ({ symbol, isMoved }) =>
    withMembers([symbol])
      .filter((each) => needsQlDoc(each) && !isMoved(each))
      .map((each) => ({
        ...each.location,
        severity: "warning",
        problem: `The new ${each.kind} ${code(each.qualifiedName)} is public, but has no QLDoc.`,
        cure: 'Describe it in a "/** ... */" comment, or make it private.',
      })),
};

function needsQlDoc(symbol: QlSymbol): boolean {
  const { parent, kind, declaration } = symbol;
  if (!parent || !symbol.isPublic || symbol.isDeprecated || !DOCUMENTED_KINDS.includes(kind)) return false;
  if (isNamedImport(declaration) || isBuiltIn(symbol) || documenting(symbol)) return false;
  // The comment that it inherits may be in a pack that is missing.
  if (!isSymbol(targetOf(symbol)) || (symbol.has("override") && !ancestorsOf(parent).isComplete)) return false;
  return !implementsSignature(symbol, parent);
}

function implementsSignature({ name, kind, arity }: QlSymbol, module: QlSymbol): boolean {
  const namespace = kind === "predicate" || kind === "module" ? kind : "type";
  return (module.kind === "module" ? module.declaration.extends : []).some((reference) => {
    const signature = resolve(reference, "module", module);
    return (
      !isSymbol(signature) ||
      findExport(signature, name, namespace, kind === "predicate" ? arity : undefined) !== "absent"
    );
  });
}
