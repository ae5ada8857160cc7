import type { Library } from "../libraries.js";
import { aliased } from "../resolver/resolve.js";
import { overridesOf, perLibrary, subtypesOf } from "../resolver/search.js";
import { isSymbol, type QlSymbol, type Resolution } from "../resolver/symbol.js";
import type { Entry } from "./entry.js";
import { Outline, PUBLIC_FILES, type Coverage } from "./outline.js";
import { SupportingTypes } from "./supporting-types.js";

/** Tells where each declaration is described. A library is read when something is first asked about it. */
export class LibraryReference {
  readonly outlineOf: (library: Library) => Outline;
  readonly supportingTypesOf: (library: Library) => SupportingTypes;

  constructor(coverage: Coverage) {
    this.outlineOf = perLibrary((library) => new Outline(library, coverage));
    this.supportingTypesOf = perLibrary(
      (library) => new SupportingTypes(this.outlineOf(library), (type) => !!this.publicEntryOf(type, library)),
    );
  }

  /** Where a user of `from` finds a declaration, whether it can be imported or is a supporting type. */
  entryOf(symbol: Resolution | undefined, from: Library): Entry | undefined {
    return (
      this.publicEntryOf(symbol, from) ??
      findPlace(symbol, from, (each, library) => this.supportingTypesOf(library).entryOf(each))
    );
  }

  /** Where a user of `from` can import a declaration. What an instantiated module declares may lead to its origin. */
  publicEntryOf(symbol: Resolution | undefined, from: Library): Entry | undefined {
    return findPlace(symbol, from, (each, library) => this.outlineOf(library).entryOf(each));
  }

  /** The nearest subtypes that can be imported. One that cannot is replaced by its own subtypes. */
  subtypesOf(type: QlSymbol, from: Library): Entry[] {
    return this.nearestPublic(type, from, (symbol) => subtypesOf(symbol, from.reach));
  }

  /** The nearest overrides of a member in classes that can be imported. */
  overridesOf(member: QlSymbol, from: Library): Entry[] {
    return this.nearestPublic(member, from, (symbol) => overridesOf(symbol, from.reach));
  }

  private nearestPublic(start: QlSymbol, from: Library, below: (symbol: QlSymbol) => QlSymbol[]): Entry[] {
    const entries = new Set<Entry>();
    const reached = new Set(below(start));
    for (const symbol of reached) {
      const entry = this.publicEntryOf(symbol, from);
      if (entry) entries.add(entry);
      else for (const next of below(symbol)) reached.add(next);
    }
    return [...entries];
  }
}

/** The reference of every file outside an `internal` folder. */
export const PUBLIC_API = new LibraryReference(PUBLIC_FILES);

/** An alias that has no place leads to its target, and a parameter to its module. */
function findPlace(
  start: Resolution | undefined,
  from: Library,
  entryIn: (symbol: QlSymbol, library: Library) => Entry | undefined,
): Entry | undefined {
  const chain = new Set<QlSymbol>();
  for (let symbol = start; isSymbol(symbol) && !chain.has(symbol);) {
    chain.add(symbol);
    const entry = inReach(symbol);
    if (entry) return entry;
    symbol = aliased(symbol) ?? (symbol.kind === "parameter" ? symbol.parent : undefined);
  }
  return [...chain].reverse().reduce<Entry | undefined>((entry, { origin }) => entry ?? inReach(origin), undefined);

  function inReach(symbol: QlSymbol): Entry | undefined {
    for (const library of from.reach) {
      // A library can describe only what it can import.
      const entry = library.reach.includes(symbol.file.library) ? entryIn(symbol, library) : undefined;
      if (entry) return entry;
    }
    return undefined;
  }
}
