import path from "node:path";
import type { Reference } from "../reader/declarations.js";
import { matches, searchExports, type ModuleSource, type Wanted } from "./exports.js";
import { isSymbol, type Namespace, type QlFile, type QlSymbol, type Resolution, type Use } from "./symbol.js";

const BUILT_IN_TYPE = /^(?:boolean|date|float|int|string|@\w+)$/;

/** The declaration that a reference names, which may be an alias or a parameter. Its own arguments are not applied. */
export function lookUp(reference: Reference, namespace: Namespace, scope: QlSymbol, source: ModuleSource): Resolution {
  const { name, qualifier, arity, isImported } = reference;
  const wanted = { name, namespace, arity };
  if (qualifier) {
    const module = source.moduleAt(qualifier, scope);
    return isSymbol(module) ? searchExports([module], wanted, source) : module;
  }
  if (namespace === "type" && BUILT_IN_TYPE.test(name)) return "built-in";
  if (namespace !== "module") {
    const found = searchScopes(scope, wanted, source);
    // Each table of the database is a predicate too, and the schema is not read.
    return found === "absent" && namespace === "predicate" ? "unknown" : found;
  }
  if (name === "QlBuiltins") return "built-in";

  // An import tries a file first, unless it has arguments. Elsewhere, a file is the last resort.
  const file = isImported && reference.args.length === 0 ? fileNamed(name, scope.file) : undefined;
  const visible = file ?? (name.includes(".") ? "absent" : searchScopes(scope, wanted, source));
  if (visible !== "absent") return visible;
  if (!isImported) return fileNamed(name, scope.file) ?? "absent";
  return (scope.file.reach ?? [scope.file.library]).every(({ isComplete }) => isComplete) ? "absent" : "unknown";
}

/** What an alias is defined as, or the argument that a parameter has in an instantiated module. */
export function definitionOf(symbol: QlSymbol): Use | undefined {
  const [reference] = symbol.declaration.aliasOf;
  if (reference && symbol.isAlias) return { reference, scope: symbol };
  const instantiation = symbol.kind === "parameter" ? symbol.parent?.instantiation : undefined;
  const argument = instantiation?.reference.args[symbol.parent?.parameters.indexOf(symbol) ?? -1];
  return instantiation && argument && { reference: argument, scope: instantiation.scope };
}

/** Tries the importing file's folder, then the root of its pack, then the packs that it depends on. */
function fileNamed(name: string, { library, path: from, reach = library.reach }: QlFile): QlSymbol | undefined {
  const relative = `${name.replaceAll(".", "/")}.qll`;
  const beside = library.moduleIfPresent(path.posix.join(path.posix.dirname(from), relative));
  if (beside) return beside;
  for (const each of reach) {
    const module = each.moduleIfPresent(path.posix.join(each.pack.dir, relative));
    if (module) return module;
  }
  return undefined;
}

/** Searches each module around a declaration, innermost first. */
function searchScopes(start: QlSymbol, wanted: Wanted, source: ModuleSource): Resolution {
  let missing: Resolution = "absent";
  // A signature is never a parameter, nor is it declared in the module that has the parameter.
  const isSignature = start.kind === "parameter" && start.declaration.extends[0]?.name === wanted.name;
  for (let scope = isSignature ? start.parent?.parent : start; scope; scope = scope.parent) {
    if (scope.kind !== "module") continue;
    const parameter = parameterNamed(scope, wanted, source);
    if (parameter !== "absent") return parameter;
    if (start.kind === "parameter" && scope === start.parent) continue;
    const own = scope.named(wanted.name).find((symbol) => matches(symbol, wanted));
    if (own) return own;
    const imported = scope.declaration.imports.map(({ reference }) => source.moduleAt(reference, scope));
    const found = searchExports([scope, ...imported], wanted, source);
    if (isSymbol(found)) return found;
    if (found === "unknown") missing = found;
  }
  return missing;
}

function parameterNamed(module: QlSymbol, { name, namespace, arity }: Wanted, source: ModuleSource): Resolution {
  const parameter = module.parameters.find((each) => each.name === name);
  if (!parameter || (arity !== undefined && arity !== parameter.arity)) return "absent";
  const own = namespaceOfParameter(parameter, source);
  // While imports are being solved, the signature may still turn out to be a module's.
  if (own === undefined) return source.isFinal && namespace === "type" ? parameter : "unknown";
  return own === namespace ? parameter : "absent";
}

/** Only its signature tells whether a parameter is a type or a module. */
export function namespaceOfParameter(parameter: QlSymbol, source: ModuleSource): Namespace | undefined {
  const [signature] = parameter.declaration.extends;
  if (!signature || signature.arity !== undefined) return "predicate";
  return (["module", "type"] as const).find((namespace) => isSymbol(lookUp(signature, namespace, parameter, source)));
}
