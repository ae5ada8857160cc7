import { groupBy } from "../../text/ordering.js";
import type { Library } from "../libraries.js";
import { overridden, supertypesOf } from "./inheritance.js";
import { targetOf } from "./resolve.js";
import { isSymbol, withMembers, type QlSymbol } from "./symbol.js";

// These look at every file of a library, where the rest of the resolver reads only what a name leads to.

/** Computes something once for each library. */
export function perLibrary<Value>(compute: (library: Library) => Value): (library: Library) => Value {
  return (library) => library.derived(compute);
}

/** Every declaration of a library at any depth, the private ones too. */
export const declarationsOf = perLibrary((library) =>
  withMembers([...library.files].flatMap((file) => library.module(file).members)),
);

const byName = perLibrary((library) => groupBy(declarationsOf(library), ({ name }) => name));

const bySupertype = perLibrary((library) => {
  const classes = declarationsOf(library).filter(({ kind, isAlias }) => kind === "class" && !isAlias);
  const pairs = classes.flatMap((subtype) =>
    supertypesOf(subtype).map(({ target }) => ({ subtype, supertype: targetOf(target) })),
  );
  return groupBy(pairs, ({ supertype }) => (isSymbol(supertype) ? supertype.origin : undefined));
});

const byOverridden = perLibrary((library) => {
  const pairs = declarationsOf(library).flatMap((member) =>
    overridden(member).map(({ origin }) => ({ member, origin })),
  );
  return groupBy(pairs, ({ origin }) => origin);
});

/** Every declaration with this name in these libraries, whether or not it can be imported. */
export function declarationsNamed(name: string, libraries: readonly Library[]): QlSymbol[] {
  return libraries.flatMap((library) => byName(library).get(name) ?? []);
}

/** The classes in these libraries that directly extend a type or are `instanceof` it, the private ones too. */
export function subtypesOf(symbol: QlSymbol, libraries: readonly Library[]): QlSymbol[] {
  const type = targetOf(symbol);
  if (!isSymbol(type)) return [];
  const pairs = libraries.flatMap((library) => bySupertype(library).get(type.origin) ?? []);
  return [...new Set(pairs.map(({ subtype }) => subtype))];
}

/** The members in these libraries that directly override this one. */
export function overridesOf({ origin }: QlSymbol, libraries: readonly Library[]): QlSymbol[] {
  return libraries.flatMap((library) => byOverridden(library).get(origin) ?? []).map(({ member }) => member);
}
