import { ancestorsOf, basesOf, isSymbol, keyOf, overridden, type QlSymbol } from "../../library/index.js";
import { someOf } from "../api-change.js";
import { compareDeclarations } from "./compare-declarations.js";
import { missingMembers } from "./compare-signatures.js";
import type { Comparison, Pair } from "./comparison.js";
import { idOf, isNameable, isSameType, shortName } from "./identity.js";
import { findInOther, isBuiltIn } from "./lookup.js";

/** What users see as a class's own. It includes what it inherits from supertypes that they cannot name. */
interface Surface {
  /** Each member predicate, with the number of supertypes between it and the class. */
  readonly members: { readonly member: QlSymbol; readonly depth: number }[];
  /** The nearest supertypes that users can name. Those answer for their own members. */
  readonly bases: QlSymbol[];
}

export function compareClasses(comparison: Comparison, pair: Pair): void {
  const [old, now] = [surfaceOf(pair.before), surfaceOf(pair.after)];
  const place = (member: QlSymbol, depth: number) => {
    const root = rootOf(member);
    // An override is the same declaration for users, and is best named after the class that first declares it.
    // An alias of that class names it better than a subclass does, so a step to a supertype counts double.
    const distance = pair.distance + 2 * depth + Number(root !== member);
    return { name: `${pair.name}.${shortName(member)}`, distance, key: idOf(root) };
  };
  const isOwn = (member: QlSymbol): boolean => rootOf(member) === member || !isNameable(rootOf(member));

  for (const { member, depth } of old.members) {
    const found = findInOther(member, { own: pair.before, other: pair.after });
    if (isSymbol(found)) {
      const { key, ...named } = place(member, depth);
      compareDeclarations(comparison, { before: member, after: found, ...named }, key);
    } else if (found === "absent" && isOwn(member)) {
      comparison.report(member, { change: "removed", ...place(member, depth) });
    }
  }
  for (const { member, depth } of now.members) {
    if (findInOther(member, { own: pair.after, other: pair.before }) !== "absent" || !isOwn(member)) continue;
    comparison.report(member, { change: "added", ...place(member, depth) });
  }
  compareSupertypes(comparison, pair, old.bases, now.bases);
}

function compareSupertypes(comparison: Comparison, pair: Pair, old: QlSymbol[], now: QlSymbol[]): void {
  const { before, after, name, distance } = pair;
  const isAmong = (types: readonly QlSymbol[], type: QlSymbol, library = comparison.after): boolean =>
    types.some((each) => isSameType(type, each, library));
  const dropped = old.filter((type) => !isAmong(now, type));
  const taken = now.filter((type) => !old.some((each) => isSameType(each, type, comparison.after)));
  if (dropped.length + taken.length === 0) return;

  const [oldAncestors, newAncestors] = [ancestorsOf(before), ancestorsOf(after)];
  const lost = dropped.filter((type) => newAncestors.isComplete && !isAmong([after, ...newAncestors.types], type));
  const gained = taken.filter(
    (type) => oldAncestors.isComplete && !isAmong([before, ...oldAncestors.types], type, comparison.before),
  );
  const missing = [...new Set(lost.flatMap((type) => missingMembers(type, after)))];
  const names = (types: QlSymbol[]): string => someOf(types.map((type) => type.qualifiedName));
  const sentences = [
    ...(gained.length > 0 ? [`It now extends ${names(gained)}.`] : []),
    ...(lost.length > 0
      ? [`It no longer extends ${names(lost)}${missing.length > 0 ? `, so it lacks ${someOf(missing)}` : ""}.`]
      : []),
  ];
  if (sentences.length === 0) return;
  const category = missing.length > 0 ? "breaking" : "minorAnalysis";
  comparison.report(after, { change: "changed", name, distance, category, detail: sentences.join(" ") });
}

function surfaceOf(type: QlSymbol): Surface {
  const members = new Map<string, Surface["members"][number]>();
  const bases = new Set<QlSymbol>();
  const depths = new Map([[type, 0]]);
  for (const [each, depth] of depths) {
    for (const member of each.members) {
      const isCallable = member.kind === "predicate" && !member.isPrivate && !isBuiltIn(member);
      if (isCallable && !members.has(keyOf(member))) members.set(keyOf(member), { member, depth });
    }
    for (const base of basesOf(each).filter(isSymbol)) {
      if (base.kind !== "class") continue;
      if (isNameable(base)) bases.add(base);
      else if (!depths.has(base)) depths.set(base, depth + 1);
    }
  }
  return { members: [...members.values()], bases: [...bases] };
}

/** The declaration that a member overrides in the end, or the member itself. */
function rootOf(member: QlSymbol): QlSymbol {
  const chain = new Set([member]);
  for (const each of chain) for (const original of overridden(each).slice(0, 1)) chain.add(original);
  return [...chain].at(-1) ?? member;
}
