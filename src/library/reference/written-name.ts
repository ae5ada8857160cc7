import { isTypeName } from "../reader/tokens.js";
import { findMember } from "../resolver/inheritance.js";
import { findExport, resolveName } from "../resolver/resolve.js";
import { isSymbol, type Namespace, type QlSymbol } from "../resolver/symbol.js";

/** A name in prose, such as `Flow::Node.getType()`. */
export interface WrittenName {
  /** The modules and the class before the last name. */
  readonly owners: readonly string[];
  readonly name: string;
  readonly arity: number | undefined;
}

const NAME = /^\.?((?:[A-Z]\w*(?:::|\.))*)([A-Za-z]\w*)(?:[*+]?\((.*)\)|\/(\d+))?$/;

/** Reads `A::B`, `B.c`, `c/2`, `c(x, y)` and the like. Module arguments, as in `Make<A>::B`, are dropped. */
export function readWrittenName(text: string): WrittenName | undefined {
  const [, owners = "", name, args, arity] = NAME.exec(text.replace(/<[^<>]*>/g, "")) ?? [];
  // In `a(x).b(y)`, the first call ends before the text does.
  if (name === undefined || /^[^(]*\)/.test(args ?? "")) return undefined;
  const given = args?.trim() && /^[\w\s,]*$/.test(args) ? args.split(",").length : undefined;
  return { owners: owners.split(/::|\./).slice(0, -1), name, arity: arity === undefined ? given : Number(arity) };
}

/** What a name means where it is written. Within a class, that includes the class's members. */
export function inScope({ owners, name, arity }: WrittenName, scope: QlSymbol): QlSymbol | undefined {
  const [first = "", ...rest] = [...owners, name];
  const type = [scope, scope.parent].find((symbol) => symbol?.kind === "class");
  const member = type && owners.length === 0 ? findMember(type, name, arity) : undefined;
  if (isSymbol(member)) return member;
  const suffix = owners.length === 0 && arity !== undefined && !isTypeName(name) ? `/${arity}` : "";
  const starts = namespacesFor(first).map((namespace) => resolveName(first + suffix, namespace, scope));
  return followPath(starts.filter(isSymbol), rest, arity)[0];
}

/** A class and a module often share a name, so a path is followed from each. */
export function followPath(
  starts: readonly QlSymbol[],
  path: readonly string[],
  arity: number | undefined,
): QlSymbol[] {
  const step = (owners: readonly QlSymbol[], name: string) =>
    owners.flatMap((owner) => {
      const wanted = isTypeName(name) ? undefined : arity;
      return owner.kind === "module"
        ? namespacesFor(name).map((namespace) => findExport(owner, name, namespace, wanted))
        : findMember(owner, name, wanted);
    });
  return path.reduce<QlSymbol[]>((owners, name) => step(owners, name).filter(isSymbol), [...starts]);
}

function namespacesFor(name: string): Namespace[] {
  return isTypeName(name) ? ["type", "module"] : ["predicate"];
}
