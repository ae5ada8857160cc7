import {
  ancestorsOf,
  BUILT_IN_NAMES,
  findExport,
  findMember,
  importsOf,
  isSymbol,
  namespacesOf,
  referenceText,
  supertypesOf,
  targetOf,
  type QlSymbol,
  type Resolution,
} from "../../library/index.js";

/** A module or a class at one revision, and what has its name at the other. */
export interface Scopes {
  readonly own: QlSymbol;
  readonly other: QlSymbol;
}

/** What the name of `symbol`, which `own` exports or has as a member, means in `other`. */
export function findInOther(symbol: QlSymbol, { own, other }: Scopes): Resolution {
  const { name, kind, arity } = symbol;
  const isMember = other.kind !== "module";
  const found = isMember
    ? findMember(other, name, arity)
    : findExport(other, name, namespacesOf(symbol)[0] ?? "type", kind === "predicate" ? arity : undefined);
  if (isSymbol(found)) return found;
  if (isMember && isBuiltIn(symbol)) return "built-in";
  return found === "unknown" && !symbol.has("override") && lacksTheSame(own, other) ? "absent" : found;
}

/** Whether a member takes the place of one that QL itself gives its class. */
export function isBuiltIn(member: QlSymbol): boolean {
  return member.name === "toString" || (member.has("override") && BUILT_IN_NAMES.has(member.name));
}

/**
 * Most repositories depend on a pack that they do not hold. If both revisions take the same things from the same
 * version of it, then a name that one of them declares itself cannot have moved there.
 */
function lacksTheSame(own: QlSymbol, other: QlSymbol): boolean {
  const [known, wanted] = [unresolvedIn(own), unresolvedIn(other)];
  return (
    wanted !== undefined && wanted.every((each) => known?.includes(each)) && missingPacks(own) === missingPacks(other)
  );
}

/** The imports or supertypes on the way from a scope that cannot be resolved. Undefined if a file cannot be read. */
function unresolvedIn(scope: QlSymbol): string[] | undefined {
  const unresolved: string[] = [];
  const reached = new Set([scope, ...(scope.kind === "module" ? [] : ancestorsOf(scope).types)]);
  for (const each of reached) {
    if (each.file.fault) return undefined;
    const imports = importsOf(each).filter(({ directive }) => !directive.annotations.includes("private"));
    for (const { directive, target } of imports) {
      if (isSymbol(target)) reached.add(target);
      else unresolved.push(referenceText(directive.reference));
    }
    for (const { reference, relation, target } of supertypesOf(each)) {
      const type = targetOf(target);
      if (relation === "extends" && !isSymbol(type) && type !== "built-in") unresolved.push(referenceText(reference));
    }
  }
  // With every pack present, what cannot be resolved is a mistake in the code.
  return scope.file.library.missing.length > 0 ? unresolved : undefined;
}

function missingPacks({ file: { library } }: QlSymbol): string {
  const missing = library.reach
    .flatMap(({ pack }) => pack.dependencies)
    .filter(({ name }) => library.missing.includes(name));
  return missing
    .map(({ name, range }) => `${name} ${range}`)
    .sort()
    .join();
}
