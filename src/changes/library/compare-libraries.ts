import path from "node:path";
import {
  importNameOf,
  isSymbol,
  keyOf,
  pathInPack,
  withBranches,
  type Library,
  type QlSymbol,
} from "../../library/index.js";
import { code } from "../api-change.js";
import { compareClasses } from "./compare-classes.js";
import { compareModules } from "./compare-modules.js";
import { Comparison, type DeclarationChange } from "./comparison.js";
import { counterpartIn, idOf, isPublicFile } from "./identity.js";

/** A library at two revisions. A pack that was added or deleted has only one. */
export interface LibraryPair {
  readonly before: Library | undefined;
  readonly after: Library | undefined;
}

/**
 * How the public names of a library differ between two revisions.
 * `edited` has the `.qll` files, in any pack and at either revision, whose declarations are not the same in both.
 */
export function compareLibraries(libraries: LibraryPair, edited: readonly string[]): DeclarationChange[] {
  const [before, after] = [libraries.before ?? libraries.after, libraries.after ?? libraries.before];
  if (!before || !after) return [];
  const moduleIn = (library: Library | undefined, file: string): QlSymbol | undefined =>
    library?.moduleIfPresent(path.posix.join(library.pack.dir, file));
  const compare = (files: readonly string[]): Comparison => {
    const comparison = new Comparison(before, after);
    for (const file of files)
      compareFile(comparison, moduleIn(libraries.before, file), moduleIn(libraries.after, file));
    return compareAll(comparison);
  };
  const filesOf = (library: Library, files: Iterable<string>): string[] =>
    [...files].flatMap((file) =>
      isOwn(library, file) && isPublicFile(file, library.pack) ? pathInPack(file, library.pack) : [],
    );

  // A public file that was not edited can change only through one that is not public, or that is in another pack.
  const everyFile = libraries.before && libraries.after && changesIndirectly(before, after, edited);
  const files = [before, after].flatMap((library) => filesOf(library, everyFile ? library.files : edited));
  return withoutMoves(compare([...new Set(files)].sort()));
}

function isOwn({ workspace, pack }: Library, file: string): boolean {
  return workspace.packFor(file) === pack && !workspace.skips(file);
}

/** Whether an edited file that this library's public files could draw on would have changes if it were public. */
function changesIndirectly(before: Library, after: Library, edited: readonly string[]): boolean {
  return edited.some((file) => {
    const library = before.reach.find((each) => each.workspace === before.workspace && isOwn(each, file));
    const old = library && !(library === before && isPublicFile(file, before.pack)) && library.moduleIfPresent(file);
    if (!old) return false;
    const comparison = new Comparison(before, after);
    compareFile(comparison, old, counterpartIn(after, old));
    return compareAll(comparison).changes.length > 0;
  });
}

function compareFile(comparison: Comparison, before: QlSymbol | undefined, after: QlSymbol | undefined): void {
  const named = ({ file }: QlSymbol) => ({ name: importNameOf(file.path, file.library.pack), distance: 0 });
  if (before && !after) {
    const declared = before.members.filter((member) => !member.isPrivate);
    const wasDeprecated =
      before.isDeprecated || (declared.length > 0 && declared.every((member) => member.isDeprecated));
    comparison.report(before, { change: "removed", ...named(before), wasDeprecated });
  } else if (after && !before) {
    comparison.report(after, { change: "added", ...named(after) });
  } else if (before && after && !before.file.fault && !after.file.fault) {
    if (after.isDeprecated && !before.isDeprecated) comparison.report(after, { change: "deprecated", ...named(after) });
    comparison.add({ before, after, name: "", distance: 0 });
  }
}

function compareAll(comparison: Comparison): Comparison {
  for (const pair of comparison.pairs()) {
    if (pair.before.kind === "module") compareModules(comparison, pair);
    else if (pair.after.kind === "class") compareClasses(comparison, pair);
  }
  return comparison;
}

/** A name that only moved is not new. If it can no longer be reached as before, its removal says where it went. */
function withoutMoves({ changes, known, after }: Comparison): DeclarationChange[] {
  const isMember = ({ symbol }: DeclarationChange): boolean => symbol.parent?.kind === "class";
  const keyFor = (symbol: QlSymbol): string => `${symbol.qualifiedName} ${keyOf(symbol)}`;
  const added = changes.filter((each) => each.change === "added" && !isMember(each));
  const arrivals = added.flatMap(({ symbol }) => (symbol.parent ? symbol : [symbol, ...withBranches(symbol.members)]));
  const byKey = new Map(arrivals.filter(({ isPublic }) => isPublic).map((symbol) => [keyFor(symbol), symbol]));
  const moved = new Set<string>();
  const explained = changes.map((each) => {
    const target = each.change === "removed" && each.subject !== "import" ? byKey.get(keyFor(each.symbol)) : undefined;
    if (!isSymbol(target) || !isPublicFile(target.file.path, after.pack)) return each;
    if (target.parent) moved.add(idOf(target));
    return { ...each, detail: `It moved to ${code(importNameOf(target.file.path, after.pack))}.` };
  });
  const isOld = (each: DeclarationChange) => known.has(idOf(each.symbol)) || moved.has(idOf(each.symbol));
  return explained.filter((each) => each.change !== "added" || isMember(each) || !isOld(each));
}
