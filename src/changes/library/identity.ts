import path from "node:path";
import {
  findExport,
  isSymbol,
  keyOf,
  namespacesOf,
  pathInPack,
  targetOf,
  type Library,
  type QlSymbol,
} from "../../library/index.js";
import type { Pack } from "../../workspace/pack.js";

const HIDDEN_FOLDER = /(^|\/)(internal|experimental|upgrades)\//;
const IMPORTABLE = /^(\w+\/)*\w+\.qll$/;

/** Whether a library or query lies in a folder whose content users should not rely on. */
export function isHidden(file: string, pack: Pack): boolean {
  return HIDDEN_FOLDER.test(pathInPack(file, pack));
}

/** Whether users are meant to import this file. */
export function isPublicFile(file: string, pack: Pack): boolean {
  return !isHidden(file, pack) && IMPORTABLE.test(pathInPack(file, pack));
}

/** Whether users can name a declaration in the place where it is written. Its changes are reported there. */
export function isNameable({ origin }: QlSymbol): boolean {
  return origin.isPublic && isPublicFile(origin.file.path, origin.file.library.pack);
}

/** Whether QLDoc tells users to keep away from a declaration, in the way that the standard libraries do. */
export function isMarkedInternal(symbol: QlSymbol): boolean {
  const { doc = "", parent } = symbol;
  // Public classes inherit the members of internal ones, and public files export the content of internal ones.
  return /^INTERNAL[:.]/m.test(doc) || (parent?.kind === "module" && isNameable(symbol) && isMarkedInternal(parent));
}

/** What identifies a declaration across revisions, even if its pack has moved. */
export function idOf({ origin }: QlSymbol): string {
  const { pack } = origin.file.library;
  return [pack.name, pathInPack(origin.file.path, pack), ...origin.trail.slice(0, -1), keyOf(origin)].join(" ");
}

/** A symbol's name in its scope, as users write it: `Call` or `getArgument/1`. */
export function shortName({ kind, name, arity }: QlSymbol): string {
  return kind === "predicate" ? `${name}/${arity}` : name;
}

/** What the place of a declaration holds in the revision that `library` belongs to. It may be an alias there. */
export function counterpartIn(library: Library, { origin }: QlSymbol): QlSymbol | undefined {
  const { parent, file, name, arity } = origin;
  if (!parent) {
    const own = file.library.pack;
    const other = library.reach.find(({ pack }) => pack.name === own.name);
    return other?.moduleIfPresent(path.posix.join(other.pack.dir, pathInPack(file.path, own)));
  }
  const owner = counterpartIn(library, parent);
  const declared = owner?.named(name).find((each) => keyOf(each) === keyOf(origin));
  const [namespace] = namespacesOf(origin);
  if (declared || owner?.kind !== "module" || !namespace) return declared;
  const imported = findExport(owner, name, namespace, namespace === "predicate" ? arity : undefined);
  return isSymbol(imported) ? imported : undefined;
}

/** Whether a type of one revision is this type of the other, which `library` belongs to. It may have moved. */
export function isSameType(type: QlSymbol, other: QlSymbol, library: Library): boolean {
  if (idOf(type) === idOf(other)) return true;
  const counterpart = counterpartIn(library, type);
  const target = counterpart && targetOf(counterpart);
  return isSymbol(target) ? target.origin === other.origin : type.name === other.name;
}
