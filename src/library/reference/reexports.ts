import { importNameOf } from "../libraries.js";
import { isNamedImport, referenceText, type Reference } from "../reader/declarations.js";
import { isEntryModule } from "../resolver/query-module.js";
import { importsOf } from "../resolver/resolve.js";
import { isSymbol, keyOf, withBranches, type QlSymbol, type Resolution } from "../resolver/symbol.js";

/** A module whose exports another module passes on. */
export interface Reexport {
  readonly name: string;
  readonly target: Resolution;
  readonly isDeprecated?: boolean;
}

export interface ReexportedNames extends Reexport {
  /** What the module declares itself. Undefined where the list would be too long. */
  readonly symbols: readonly QlSymbol[] | undefined;
}

/** Most modules of a library lead to most others, so listing everything everywhere would take quadratic space. */
const MOST_NAMES = 300;
const MOST_INDIRECT_MODULES = 30;

/** The modules that a module imports for its users. */
export function reexportsOf(module: QlSymbol): Reexport[] {
  return importsOf(module).flatMap(({ directive: { reference, annotations }, target }) =>
    annotations.includes("private")
      ? []
      : { name: nameOf(reference, target), target, isDeprecated: annotations.includes("deprecated") },
  );
}

/**
 * The names that `module` exports through these modules, by the module that declares them. The list is whole for an
 * entry module. For another it stops at an entry module, and when it has grown long.
 */
export function reexportedNames(
  module: QlSymbol,
  direct: readonly Reexport[],
  own: readonly QlSymbol[],
): { groups: ReexportedNames[]; isWhole: boolean } {
  const hasLimits = !isEntryModule(isNamedImport(module.declaration) ? module.parent : module);
  const taken = new Set(own.map(keyOf));
  const seen = new Set([module, ...direct.map(({ target }) => target)]);
  const queue = [...direct];
  const groups: ReexportedNames[] = [];
  let [room, isWhole] = [hasLimits ? MOST_NAMES : Infinity, true];

  for (const [index, reexport] of queue.entries()) {
    const { target } = reexport;
    if (!isSymbol(target) || (hasLimits && isEntryModule(target)) || target.members.length > room) {
      groups.push({ ...reexport, symbols: undefined });
      continue;
    }
    const symbols = withBranches(target.members).filter((symbol) => !symbol.isPrivate && !taken.has(keyOf(symbol)));
    for (const symbol of symbols) taken.add(keyOf(symbol));
    room -= symbols.length;
    if (symbols.length > 0 || index < direct.length) groups.push({ ...reexport, symbols });
    for (const next of reexportsOf(target).filter((each) => !seen.has(each.target))) {
      if (isSymbol(next.target)) seen.add(next.target);
      if (hasLimits && queue.length >= direct.length + MOST_INDIRECT_MODULES) isWhole = false;
      else queue.push(next);
    }
  }
  return { groups, isWhole };
}

/** An import can start from the importing file's folder, but a reader needs the name that works anywhere. */
function nameOf(reference: Reference, target: Resolution): string {
  const isFile = isSymbol(target) && !target.parent;
  return isFile ? importNameOf(target.file.path, target.file.library.pack) : referenceText(reference);
}
