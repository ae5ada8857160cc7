import {
  ancestorsOf,
  findMember,
  isSymbol,
  membersOf,
  referenceText,
  resolve,
  supertypesOf,
  targetOf,
  type Library,
  type QlSymbol,
  type Reference,
  type Resolution,
} from "../../library/index.js";
import { code, someOf, type ApiChange } from "../api-change.js";
import { counterpartIn, isSameType, shortName } from "./identity.js";
import { isBuiltIn } from "./lookup.js";

type Difference = Required<Pick<ApiChange, "category" | "detail">>;

/** A type as it is written in a predicate's head. */
interface TypeUse {
  readonly reference: Reference;
  readonly scope: QlSymbol;
}

/** How the types of a predicate differ, if they do. `library` is the one at the newer revision. */
export function compareSignatures(before: QlSymbol, after: QlSymbol, library: Library): Difference | undefined {
  const [old, now] = [before.declaration, after.declaration];
  if (old.arity !== now.arity) {
    return { category: "breaking", detail: `It now has ${now.arity} parameters instead of ${old.arity}.` };
  }
  if (before.kind === after.kind && Boolean(old.result) !== Boolean(now.result)) {
    return { category: "breaking", detail: now.result ? "It now has a result." : "It no longer has a result." };
  }
  const slots = [
    { role: "result", old: old.result, now: now.result },
    ...old.parameters.map(({ type }, index) => ({
      role: `parameter ${code(now.parameters[index]?.name ?? "")}`,
      old: type,
      now: now.parameters[index]?.type,
    })),
  ];
  const differences = slots.flatMap(({ role, old, now }) =>
    old && now
      ? (compareTypes(role, { reference: old, scope: before }, { reference: now, scope: after }, library) ?? [])
      : [],
  );
  if (differences.length === 0) return undefined;
  const isBreaking = differences.some(({ category }) => category === "breaking");
  return {
    category: isBreaking ? "breaking" : "minorAnalysis",
    detail: differences.map(({ detail }) => detail).join(" "),
  };
}

function compareTypes(role: string, before: TypeUse, after: TypeUse, library: Library): Difference | undefined {
  const [oldText, newText] = [referenceText(before.reference), referenceText(after.reference)];
  if (oldText === newText) return undefined;
  const [old, now] = [typeOf(before), typeOf(after)];
  if (![old, now].every((type) => type === "built-in" || (isSymbol(type) && type.kind !== "parameter")))
    return undefined;
  if (isSymbol(old) && isSymbol(now) && isSameType(old, now, library)) return undefined;

  const sentence = `Its ${role} is now of type ${code(newText)} instead of ${code(oldText)}`;
  const [oldKinds, newKinds] = [valueKindsOf(before), valueKindsOf(after)];
  if (oldKinds && newKinds && !oldKinds.some((kind) => newKinds.includes(kind))) {
    return { category: "breaking", detail: `${sentence}, and the two have no values in common.` };
  }
  const lost = role === "result" && isSymbol(old) ? missingMembers(old, now) : [];
  if (lost.length > 0) return { category: "breaking", detail: `${sentence}, so it lacks ${someOf(lost)}.` };
  // A type that was renamed is reported once, and not again for each predicate that uses it.
  return isSymbol(old) && !counterpartIn(library, old)
    ? undefined
    : { category: "minorAnalysis", detail: `${sentence}.` };
}

/** The members of one type that can certainly not be called on another. */
export function missingMembers(type: QlSymbol, other: Resolution): string[] {
  if (isSymbol(other) && !ancestorsOf(other).isComplete) return [];
  const members = membersOf(type).members.filter((member) => member.kind === "predicate" && !isBuiltIn(member));
  const isMissing = ({ name, arity }: QlSymbol) => !isSymbol(other) || findMember(other, name, arity) === "absent";
  return members.filter(isMissing).map(shortName);
}

function typeOf({ reference, scope }: TypeUse): Resolution {
  return targetOf(resolve(reference, "type", scope));
}

/**
 * What a type's values are: numbers, strings, database entities, or those of a newtype. QL rejects a call only if the
 * types of argument and parameter share none of these. Undefined if a type on the way is not known.
 */
function valueKindsOf(start: TypeUse): string[] | undefined {
  const kinds: string[] = [];
  const seen = new Set<QlSymbol>();
  const uses = [start];
  for (const use of uses) {
    const named = resolve(use.reference, "type", use.scope);
    if (named === "built-in") kinds.push(use.reference.name.replace(/^@.*/, "@").replace("float", "int"));
    else if (!isSymbol(named) || named.kind === "parameter") return undefined;
    else if (named.kind === "newtype" || named.kind === "branch") kinds.push("newtype");
    else if (!seen.has(named)) {
      seen.add(named);
      const above = named.isAlias ? [] : supertypesOf(named).map(({ reference }) => reference);
      uses.push(...[...named.declaration.aliasOf, ...above].map((reference) => ({ reference, scope: named })));
    }
  }
  return kinds.length > 0 ? kinds : undefined;
}
