import type { Reference } from "../reader/declarations.js";
import type { ModuleSource } from "./exports.js";
import { definitionOf, lookUp } from "./lookup.js";
import { isSymbol, QlSymbol, type Resolution, type Use } from "./symbol.js";

/** A use of a module: an import, the target of an alias, an argument, or what comes before `::`. */
interface ModuleUse extends Use {
  module?: Resolution;
}

/** Far more than real code has. It ends a chain of modules in which each instantiates the next several times. */
const MOST_INSTANCES = 20_000;

const uses = new WeakMap<QlSymbol, Map<Reference, ModuleUse>>();
const instanceCounts = new WeakMap<QlSymbol, number>();

/** Gives the module that a reference means, with aliases followed and arguments applied. */
export const MODULES: ModuleSource = {
  isFinal: true,
  moduleAt(reference, scope) {
    const use = useOf(reference, scope);
    return use.module ?? solve(use);
  },
};

function useOf(reference: Reference, scope: QlSymbol): ModuleUse {
  let inScope = uses.get(scope);
  if (!inScope) uses.set(scope, (inScope = new Map<Reference, ModuleUse>()));
  let use = inScope.get(reference);
  if (!use) inScope.set(reference, (use = { reference, scope }));
  return use;
}

/**
 * An import can name a module that another import gives, and imports form cycles, so QL defines their meaning as a
 * least fixed point. Each use is tried with what is known so far, and again after the uses that it waited for.
 * When a whole round solves nothing, the uses that still wait have no meaning.
 */
function solve(goal: ModuleUse): Resolution {
  while (goal.module === undefined) {
    const tried = new Set([goal]);
    const stack = [goal];
    for (let use = stack.at(-1); use; use = stack.at(-1)) {
      const untried = [...tryToSolve(use)].filter((awaited) => !tried.has(awaited));
      if (untried.length === 0) stack.pop();
      for (const awaited of untried) {
        tried.add(awaited);
        stack.push(awaited);
      }
    }
    if ([...tried].every(({ module }) => module === undefined)) for (const use of tried) use.module = "unknown";
  }
  return goal.module;
}

/** Gives the unsolved uses that this one has to wait for. If there are none, it is solved. */
function tryToSolve(use: ModuleUse): Set<ModuleUse> {
  const awaited = new Set<ModuleUse>();
  const module = evaluate(use, {
    isFinal: false,
    moduleAt(reference, scope) {
      const other = useOf(reference, scope);
      // An import does not give the name that it needs itself: the search goes on in the importing module.
      if (other === use && scope.declaration.imports.some((each) => each.reference === reference)) return scope;
      if (other.module === undefined) awaited.add(other);
      return other.module ?? "unknown";
    },
  });
  if (isSymbol(module) || awaited.size === 0) use.module = module;
  return use.module === undefined ? awaited : new Set();
}

function evaluate(use: Use, source: ModuleSource): Resolution {
  const named = lookUp(use.reference, "module", use.scope, source);
  if (!isSymbol(named)) return named;
  const definition = definitionOf(named) ?? signatureOf(named);
  const module = definition ? source.moduleAt(definition.reference, definition.scope) : named;
  // The alias exists, so what is selected from it cannot be called absent.
  if (module === "absent") return "unknown";
  return isSymbol(module) && use.reference.args.length > 0 ? instantiate(module, use) : module;
}

/** Without an argument, a module parameter has what its signature declares. */
function signatureOf(symbol: QlSymbol): Use | undefined {
  const [reference] = symbol.declaration.extends;
  return symbol.kind === "parameter" && reference ? { reference, scope: symbol } : undefined;
}

/** The arguments are resolved when a parameter is looked up, since they may well depend on the instance. */
function instantiate({ declaration, file, parent, origin }: QlSymbol, use: Use): Resolution {
  const count = (instanceCounts.get(origin) ?? 0) + 1;
  if (count > MOST_INSTANCES || isWithinInstanceOf(origin, use.scope)) return "unknown";
  instanceCounts.set(origin, count);
  return new QlSymbol(declaration, file, parent, origin, use);
}

/** QL forbids a module to instantiate itself, which would never end. */
function isWithinInstanceOf(generic: QlSymbol, start: QlSymbol): boolean {
  for (let scope: QlSymbol | undefined = start; scope; scope = scope.instantiation?.scope ?? scope.parent) {
    if (scope.instantiation && scope.origin === generic) return true;
  }
  return false;
}
