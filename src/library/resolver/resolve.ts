import { attempt, InputFault } from "../../text/input-fault.js";
import { SourceFile } from "../../text/source-file.js";
import type { Import, Reference } from "../reader/declarations.js";
import { readReference } from "../reader/heads.js";
import { Scanner } from "../reader/scanner.js";
import { listExports, searchExports, type Exports } from "./exports.js";
import { definitionOf, lookUp, namespaceOfParameter } from "./lookup.js";
import { MODULES } from "./modules.js";
import { isSymbol, namespacesOf, type Namespace, type QlSymbol, type Resolution } from "./symbol.js";

/**
 * What a reference means in the head or the body of `scope`. An alias is not followed, but a parameter of an
 * instantiated module is replaced by its argument.
 */
export function resolve(reference: Reference, namespace: Namespace, scope: QlSymbol): Resolution {
  if (reference.args.length > 0) return MODULES.moduleAt(reference, scope);
  const named = lookUp(reference, namespace, scope, MODULES);
  return follow(named, namespace, (symbol) => symbol.kind === "parameter");
}

/** As `resolve`, for a name such as `DataFlow::Node` or `localFlow/2`. */
export function resolveName(name: string, namespace: Namespace, scope: QlSymbol): Resolution {
  const reference = parseName(name);
  return reference ? resolve(reference, namespace, scope) : "absent";
}

/** The reference that `text` is, if it is one and nothing else. */
export function parseName(text: string): Reference | undefined {
  const scanner = new Scanner(SourceFile.fromText("", text));
  const reference = attempt(() => {
    scanner.advance();
    return readReference(scanner, "a name");
  });
  return reference instanceof InputFault || !scanner.is("") ? undefined : reference;
}

/** What a symbol means once all aliases are followed. For an alias of `Make<A>`, that is the instantiated module. */
export function targetOf(symbol: Resolution): Resolution {
  return isSymbol(symbol) ? follow(symbol, namespaceOf(symbol), () => true) : symbol;
}

/** The declaration that an alias names, which may be another alias. */
export function aliased(alias: QlSymbol): Resolution | undefined {
  const definition = definitionOf(alias);
  return definition && resolve(definition.reference, namespaceOf(alias), definition.scope);
}

export function namespaceOf(symbol: QlSymbol): Namespace {
  return (symbol.kind === "parameter" ? namespaceOfParameter(symbol, MODULES) : namespacesOf(symbol)[0]) ?? "type";
}

function follow(start: Resolution, namespace: Namespace, isFollowed: (symbol: QlSymbol) => boolean): Resolution {
  const seen = new Set<QlSymbol>();
  let current = start;
  while (isSymbol(current) && isFollowed(current)) {
    const definition = definitionOf(current);
    if (!definition) break;
    if (seen.has(current)) return "unknown";
    seen.add(current);
    const { reference, scope } = definition;
    current =
      reference.args.length > 0 ? MODULES.moduleAt(reference, scope) : lookUp(reference, namespace, scope, MODULES);
    // The alias exists, so what is asked of it cannot be called absent.
    if (current === "absent") return "unknown";
  }
  return current;
}

/** Everything that importing a module gives. This is not cached, and for an entry module it is thousands of names. */
export function exportsOf(module: QlSymbol): Exports {
  const target = moduleOf(module);
  return isSymbol(target) ? listExports(target, MODULES) : { exports: [], isComplete: false };
}

/** What `module::name` means. */
export function findExport(module: QlSymbol, name: string, namespace: Namespace, arity?: number): Resolution {
  return searchExports([moduleOf(module)], { name, namespace, arity }, MODULES);
}

/** A module's own imports, the private ones too, each with the module that it gives. */
export function importsOf(module: QlSymbol): { directive: Import; target: Resolution }[] {
  return module.declaration.imports.map((directive) => ({
    directive,
    target: MODULES.moduleAt(directive.reference, module),
  }));
}

function moduleOf(symbol: QlSymbol): Resolution {
  const target = targetOf(symbol);
  if (!isSymbol(target) || target.kind !== "parameter") return target;
  const [signature] = target.declaration.extends;
  return signature ? MODULES.moduleAt(signature, target) : "unknown";
}

/** The type of a predicate's result or of a field, with aliases followed. Undefined if there is no result. */
export function resultTypeOf(symbol: QlSymbol): Resolution | undefined {
  const predicate = targetOf(symbol);
  if (!isSymbol(predicate)) return "unknown";
  const { result } = predicate.declaration;
  return result && targetOf(resolve(result, "type", predicate));
}

/** The types of a predicate's parameters, with aliases followed. */
export function parameterTypesOf(symbol: QlSymbol): Resolution[] {
  const predicate = targetOf(symbol);
  if (!isSymbol(predicate)) return Array.from({ length: symbol.arity }, () => "unknown");
  return predicate.declaration.parameters.map(({ type }) => targetOf(resolve(type, "type", predicate)));
}
