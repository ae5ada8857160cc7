import { groupBy } from "../../text/ordering.js";
import { NONE, type Import, type Reference } from "../reader/declarations.js";
import {
  isSymbol,
  keyOf,
  namespacesOf,
  withBranches,
  type Namespace,
  type QlSymbol,
  type Resolution,
} from "./symbol.js";

/** Gives the module that a reference means. While imports are being solved, it may not know the answer yet. */
export interface ModuleSource {
  moduleAt(reference: Reference, scope: QlSymbol): Resolution;
  /** Whether its answers never change, so that what is built from them can be kept. */
  readonly isFinal: boolean;
}

/** What to look for. Without an arity, a predicate of any arity matches. */
export interface Wanted {
  readonly name: string;
  readonly namespace: Namespace;
  readonly arity?: number | undefined;
}

export interface Export {
  readonly symbol: QlSymbol;
  /** The module's own import that gives the name, if it is not the module's own. */
  readonly via: Import | undefined;
  /** Whether the symbol is deprecated, or can be reached only through a deprecated import. */
  readonly isDeprecated: boolean;
}

export interface Exports {
  readonly exports: readonly Export[];
  /** False if the module could export more, from something that is missing or unreadable. */
  readonly isComplete: boolean;
}

/** Nearly every lookup passes through a module such as `java`, which imports hundreds. Those get an index. */
const IMPORTS_WORTH_AN_INDEX = 12;
const indexes = new WeakMap<QlSymbol, { byName: Map<string, QlSymbol[]>; isComplete: boolean }>();

export function matches(symbol: QlSymbol, { namespace, arity }: Wanted): boolean {
  return namespacesOf(symbol).includes(namespace) && (arity === undefined || arity === symbol.arity);
}

/**
 * Finds a name in what some modules export. A module's own declaration hides an imported one, and QL forbids every
 * other clash, so the first that a search along the imports meets is the right one.
 */
export function searchExports(modules: readonly Resolution[], wanted: Wanted, source: ModuleSource): Resolution {
  const isWanted = (symbol: QlSymbol) => matches(symbol, wanted) && !symbol.isPrivate;
  let isComplete = true;
  const reached = new Set(modules);
  for (const module of reached) {
    if (!isSymbol(module) || module.file.fault) {
      isComplete = false;
      continue;
    }
    const own = module.named(wanted.name).find(isWanted) ?? defaultNamed(module, wanted, source);
    if (own) return own;
    const index = indexOf(module, source);
    const imported = index?.byName.get(wanted.name)?.find(isWanted);
    if (imported) return imported;
    if (index) isComplete &&= index.isComplete;
    else for (const { reference } of publicImports(module)) reached.add(source.moduleAt(reference, module));
  }
  return isComplete ? "absent" : "unknown";
}

/** Everything that a module exports, nearest first. */
export function listExports(start: QlSymbol, source: ModuleSource): Exports {
  const exports = new Map<string, Export>();
  let isComplete = true;
  const reached = new Set<Resolution>();
  const current = [{ module: start as Resolution, via: undefined as Import | undefined }];
  const deprecated: typeof current = [];
  // Deprecated imports come last, so that a name which has another way in does not count as deprecated.
  for (const queue of [current, deprecated]) {
    for (const { module, via } of queue) {
      if (reached.has(module)) continue;
      reached.add(module);
      if (!isSymbol(module) || module.file.fault) {
        isComplete = false;
        continue;
      }
      for (const symbol of [...withBranches(module.members), ...defaultsOf(module, source)]) {
        const key = keyOf(symbol);
        if (symbol.isPrivate || exports.has(key)) continue;
        exports.set(key, { symbol, via, isDeprecated: queue === deprecated || symbol.isDeprecated });
      }
      for (const directive of publicImports(module)) {
        const next = { module: source.moduleAt(directive.reference, module), via: via ?? directive };
        (directive.annotations.includes("deprecated") ? deprecated : queue).push(next);
      }
    }
  }
  return { exports: [...exports.values()], isComplete };
}

export function publicImports({ declaration }: QlSymbol): Import[] {
  return declaration.imports.filter(({ annotations }) => !annotations.includes("private"));
}

/** A module also exports the default predicates of the signatures that it implements. */
function defaultsOf(module: QlSymbol, source: ModuleSource): readonly QlSymbol[] {
  if (module.declaration.extends.length === 0) return NONE;
  const signatures = module.declaration.extends.map((reference) => source.moduleAt(reference, module));
  return signatures.filter(isSymbol).flatMap(({ members }) => members.filter((member) => member.has("default")));
}

function defaultNamed(module: QlSymbol, wanted: Wanted, source: ModuleSource): QlSymbol | undefined {
  if (wanted.namespace !== "predicate") return undefined;
  return defaultsOf(module, source).find((symbol) => symbol.name === wanted.name && matches(symbol, wanted));
}

function indexOf(module: QlSymbol, source: ModuleSource) {
  if (module.declaration.imports.length < IMPORTS_WORTH_AN_INDEX) return undefined;
  if (!indexes.has(module) && source.isFinal && publicImports(module).length >= IMPORTS_WORTH_AN_INDEX) {
    const { exports, isComplete } = listExports(module, source);
    const symbols = exports.map(({ symbol }) => symbol);
    indexes.set(module, { byName: groupBy(symbols, ({ name }) => name), isComplete });
  }
  return indexes.get(module);
}
