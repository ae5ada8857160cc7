import type { Reference } from "../reader/declarations.js";
import { aliased, resolve, targetOf } from "./resolve.js";
import { isSymbol, keyOf, type QlSymbol, type Resolution } from "./symbol.js";

export interface Supertype {
  readonly reference: Reference;
  readonly relation: "extends" | "instanceof";
  /** The declaration that the reference names, which may be an alias. */
  readonly target: Resolution;
}

export interface Ancestors {
  /** Each comes before its own supertypes. */
  readonly types: readonly QlSymbol[];
  /** False if a supertype could not be resolved. */
  readonly isComplete: boolean;
}

export interface Members {
  /** The `parent` of each is the class that declares it. */
  readonly members: readonly QlSymbol[];
  readonly isComplete: boolean;
}

const knownSupertypes = new WeakMap<QlSymbol, readonly Supertype[]>();

/** The direct supertypes of a class, or of the class that an alias means. */
export function supertypesOf(symbol: QlSymbol): readonly Supertype[] {
  const type = targetOf(symbol);
  if (!isSymbol(type) || type.kind === "module") return [];
  let supertypes = knownSupertypes.get(type);
  if (!supertypes) {
    const list = (relation: Supertype["relation"], references: readonly Reference[]) =>
      references.map((reference) => ({ reference, relation, target: resolve(reference, "type", type) }));
    supertypes = [...list("extends", type.declaration.extends), ...list("instanceof", type.declaration.instanceOf)];
    knownSupertypes.set(type, supertypes);
  }
  return supertypes;
}

/** The types that a class extends directly, with aliases followed. */
export function basesOf(type: QlSymbol): Resolution[] {
  return supertypesOf(type).flatMap(({ relation, target }) => (relation === "extends" ? targetOf(target) : []));
}

/** Every class that a class inherits from, up to `depth` steps away. `instanceof` inherits nothing. */
export function ancestorsOf(symbol: QlSymbol, depth = Infinity): Ancestors {
  const start = targetOf(symbol);
  if (!isSymbol(start)) return { types: [], isComplete: start === "built-in" };
  let isComplete = true;
  const seen = new Set([start]);
  const finished: QlSymbol[] = [];
  // A depth-first search with a stack of its own, since a hierarchy can be deeper than the call stack.
  const stack = [{ type: start, bases: basesOf(start) }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const base = top.bases.pop();
    if (base === undefined) {
      finished.push(top.type);
      stack.pop();
    } else if (!isSymbol(base)) {
      isComplete &&= base === "built-in";
    } else if (stack.length > depth) {
      isComplete = false;
    } else if (!seen.has(base)) {
      seen.add(base);
      stack.push({ type: base, bases: basesOf(base) });
    }
  }
  return { types: finished.reverse().slice(1), isComplete };
}

/** The public predicates and fields of a class: its own, and then those that it inherits and does not override. */
export function membersOf(symbol: QlSymbol, depth?: number): Members {
  const { types, isComplete } = lineageOf(symbol, depth);
  const members = new Map<string, QlSymbol>();
  for (const member of types.flatMap((type) => type.members).filter(isInheritable)) {
    const key = keyOf(member);
    if (!members.has(key)) members.set(key, member);
  }
  return { members: [...members.values()], isComplete };
}

/** The predicate that `x.name(...)` calls on a value of this type. Those of QL's own types count as absent. */
export function findMember(symbol: QlSymbol, name: string, arity?: number): Resolution {
  const { types, isComplete } = lineageOf(symbol);
  const isWanted = (member: QlSymbol) =>
    member.kind === "predicate" && !member.isPrivate && (arity ?? member.arity) === member.arity;
  return types.flatMap((type) => type.named(name)).find(isWanted) ?? (isComplete ? "absent" : "unknown");
}

/** The members that this one directly overrides: the nearest on each way up, unless another overrides that. */
export function overridden(member: QlSymbol): QlSymbol[] {
  if (member.parent?.kind !== "class" || !member.has("override")) return [];
  const key = keyOf(member);
  const found: QlSymbol[] = [];
  const reached = new Set(basesOf(member.parent).filter(isSymbol));
  for (const type of reached) {
    const original = type.named(member.name).find((each) => isInheritable(each) && keyOf(each) === key);
    if (original && original !== member) found.push(original);
    else for (const base of basesOf(type).filter(isSymbol)) reached.add(base);
  }
  if (found.length < 2) return found;
  const hidden = new Set(found.flatMap(({ parent }) => (parent ? ancestorsOf(parent).types : [])));
  return found.filter(({ parent }) => parent && !hidden.has(parent));
}

/** The declaration whose comment describes `symbol`. As in QL, an alias or an override that has none inherits one. */
export function documenting(symbol: QlSymbol): QlSymbol | undefined {
  const reached = new Set([symbol]);
  for (const each of reached) {
    if (each.declaration.doc) return each;
    for (const source of [aliased(each), ...overridden(each)].filter(isSymbol)) reached.add(source);
  }
  return undefined;
}

export function isInheritable({ kind, isPrivate }: QlSymbol): boolean {
  return !isPrivate && (kind === "predicate" || kind === "field");
}

function lineageOf(symbol: QlSymbol, depth?: number): Ancestors {
  const { types, isComplete } = ancestorsOf(symbol, depth);
  return { types: [targetOf(symbol), ...types].filter(isSymbol), isComplete };
}
