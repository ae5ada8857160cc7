import { isSymbol, replacementOf, targetOf, type QlSymbol } from "../../library/index.js";
import { count } from "../../text/phrasing.js";
import { code } from "../api-change.js";
import { compareSignatures } from "./compare-signatures.js";
import type { Comparison, Pair } from "./comparison.js";
import { idOf, isNameable } from "./identity.js";

/** Compares what a name means at two revisions. `key` is the same for declarations that count as one. */
export function compareDeclarations(comparison: Comparison, pair: Pair, key?: string): void {
  const { before, after, name } = pair;
  if (!before.isDeprecated && after.has("deprecated")) {
    const replacement = replacementOf(after)?.qualifiedName;
    const detail = replacement &&
      replacement !== after.qualifiedName && { detail: `Use ${code(replacement)} instead.` };
    comparison.report(after, { change: "deprecated", name, distance: pair.distance, key, ...detail });
  }

  const [old, now] = [targetOf(before), targetOf(after)];
  if (!isSymbol(old) || !isSymbol(now)) return;
  comparison.known.add(idOf(after));
  const isIndirect = old !== before || now !== after;
  // An alias of something that has a public name of its own adds nothing to what is reported under that name.
  if (isIndirect && idOf(old) === idOf(now) && isNameable(old) && old.file.library === comparison.before) return;

  const distance = pair.distance + Number(isIndirect);
  if (old.kind === "predicate" || old.kind === "branch") {
    const difference = compareSignatures(old, now, comparison.after);
    if (difference) comparison.report(now, { change: "changed", name, distance, key, ...difference });
    return;
  }
  const parameters = (module: QlSymbol): number => (module.instantiation ? 0 : module.parameters.length);
  if (parameters(old) !== parameters(now)) {
    const detail = `It now takes ${count(parameters(now), "argument")} instead of ${parameters(old)}.`;
    comparison.report(after, { change: "changed", name, distance, category: "breaking", detail });
  }
  if (old.kind !== "newtype") comparison.add({ before: old, after: now, name, distance });
}
