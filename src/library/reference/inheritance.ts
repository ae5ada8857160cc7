import { isOverride, partsOf, scopeOf, type Reference } from "./reference.js";
import { membersNamed, namespaceOf, type QlSymbol } from "./symbols.js";

/** The declaration whose comment describes `symbol`. As in QL, an alias or an override that has none inherits one. */
export function documenting(symbol: QlSymbol, reference: Reference): QlSymbol | undefined {
  const reached = new Set([symbol]);
  for (const each of reached) {
    if (each.declaration.doc) return each;
    const origin = aliased(each, reference) ?? overridden(each, reference);
    if (origin) reached.add(origin);
  }
  return undefined;
}

/** The member of the nearest supertype that `symbol` overrides. */
export function overridden(symbol: QlSymbol, reference: Reference): QlSymbol | undefined {
  if (!isOverride(symbol) || !symbol.parent) return undefined;
  const { name, arity } = symbol.declaration;
  const types = new Set([symbol.parent]);
  for (const type of types) {
    const member = membersNamed(type, name).find(({ declaration }) => declaration.arity === arity);
    if (member && type !== symbol.parent) return member;
    for (const written of [...type.declaration.supertypes, ...type.declaration.aliasOf]) {
      const supertype = reference.resolve(partsOf(written), ["type"], scopeOf(type));
      if (supertype) types.add(supertype);
    }
  }
  return undefined;
}

function aliased(symbol: QlSymbol, reference: Reference): QlSymbol | undefined {
  const [written, ...alternatives] = symbol.declaration.aliasOf;
  const namespace = namespaceOf(symbol);
  if (written === undefined || alternatives.length > 0 || !namespace) return undefined;
  return reference.resolve(partsOf(written), [namespace], scopeOf(symbol));
}
