import {
  exportsOf,
  importNameOf,
  importsOf,
  isSymbol,
  keyOf,
  referenceText,
  withBranches,
  type Import,
  type QlSymbol,
} from "../../library/index.js";
import { groupBy } from "../../text/ordering.js";
import { someOf } from "../api-change.js";
import { compareDeclarations } from "./compare-declarations.js";
import type { Comparison, Pair } from "./comparison.js";
import { counterpartIn, idOf, isNameable, shortName } from "./identity.js";
import { findInOther } from "./lookup.js";

/** A public import, in the module that has it. */
interface ImportUse {
  readonly owner: QlSymbol;
  readonly directive: Import;
  readonly target: QlSymbol;
}

/** A declaration that a module exports. */
interface Exported {
  readonly symbol: QlSymbol;
  /** The first import on the way to it that the other revision does not have. */
  readonly via: ImportUse | undefined;
}

export function compareModules(comparison: Comparison, pair: Pair): void {
  const { before, after } = pair;
  const [oldImports, newImports] = [importsBelow(before), importsBelow(after)];
  const place = (symbol: QlSymbol) => ({
    name: pair.name ? `${pair.name}::${shortName(symbol)}` : shortName(symbol),
    distance: pair.distance + Number(symbol.parent !== before && symbol.parent !== after && symbol.kind !== "branch"),
  });

  const lost: Exported[] = [];
  const stillGiven = new Set<ImportUse | undefined>();
  for (const { symbol, via } of exportedBy(before, newImports)) {
    const found = findInOther(symbol, { own: before, other: after });
    if (found === "absent") lost.push({ symbol, via });
    else stillGiven.add(via);
    const isReportedElsewhere = via !== undefined && isNameable(symbol);
    if (isSymbol(found) && !isReportedElsewhere)
      compareDeclarations(comparison, { before: symbol, after: found, ...place(symbol) });
  }
  for (const [via, exported] of groupBy(withoutBranches(lost), ({ via }) => via)) {
    const symbols = exported.map(({ symbol }) => symbol);
    const deleted = via ? symbols.filter((symbol) => !counterpartIn(comparison.after, symbol)) : symbols;
    // If an internal file was only renamed, its import is not what changed for users.
    const single = via ? deleted.filter((symbol) => stillGiven.has(via) && !isNameable(symbol)) : symbols;
    for (const symbol of single) comparison.report(symbol, { change: "removed", ...place(symbol) });
    const rest = symbols.filter(
      (symbol) => !single.includes(symbol) && !(isNameable(symbol) && deleted.includes(symbol)),
    );
    if (via && rest.length > 0) reportImport(comparison, pair, via, "removed", rest);
  }

  // A name that comes through a new import is added only if its declaration is new, and has no public file of its own.
  const isNew = ({ symbol, via }: Exported): boolean =>
    !(via && (isNameable(symbol) || counterpartIn(comparison.before, symbol))) &&
    findInOther(symbol, { own: after, other: before }) === "absent";
  for (const { symbol } of withoutBranches(exportedBy(after, oldImports, isPublicFile).filter(isNew))) {
    comparison.report(symbol, { change: "added", ...place(symbol) });
  }
  compareDeprecatedImports(comparison, pair, oldImports);
}

function compareDeprecatedImports(comparison: Comparison, pair: Pair, oldImports: readonly ImportUse[]): void {
  const isDeprecated = ({ directive }: ImportUse): boolean => directive.annotations.includes("deprecated");
  const earlier = new Set(oldImports.filter(isDeprecated).map(({ target }) => idOf(target)));
  const uses = publicImportsOf(pair.after).filter((use) => isDeprecated(use) && !earlier.has(idOf(use.target)));
  if (uses.length === 0) return;
  const { exports } = exportsOf(pair.after);
  for (const use of uses) {
    const symbols = exports.flatMap(({ symbol, via }) => (via === use.directive && !symbol.isDeprecated ? symbol : []));
    const existing = symbols.filter((symbol) => isSymbol(findInOther(symbol, { own: pair.after, other: pair.before })));
    if (existing.length > 0) reportImport(comparison, pair, use, "deprecated", existing);
  }
}

/** The names that an import no longer gives, or gives only as deprecated, are one change. */
function reportImport(
  comparison: Comparison,
  pair: Pair,
  use: ImportUse,
  change: "removed" | "deprecated",
  symbols: QlSymbol[],
): void {
  const { owner, directive } = use;
  const name = referenceText(directive.reference);
  const scope = pair.name || importNameOf(pair.after.file.path, comparison.after.pack);
  const names = someOf(symbols.map(shortName));
  comparison.report(owner, {
    change,
    name,
    subject: "import",
    line: owner.file.source?.locate(directive.reference.offset).line ?? 1,
    detail:
      change === "removed" ? `\`${scope}\` no longer exports ${names}.` : `\`${scope}\` will stop exporting ${names}.`,
    ...(change === "removed" && {
      wasDeprecated: directive.annotations.includes("deprecated") || symbols.every((symbol) => symbol.isDeprecated),
    }),
    key: `${idOf(owner)} import ${name}`,
    distance: pair.distance + Number(owner !== pair.before && owner !== pair.after),
  });
}

/** A public file answers for its own names, so a module that imports it needs only to keep the import. */
function isPublicFile(module: QlSymbol): boolean {
  return !module.parent && isNameable(module);
}

function publicImportsOf(owner: QlSymbol): ImportUse[] {
  return importsOf(owner).flatMap(({ directive, target }) =>
    isSymbol(target) && !directive.annotations.includes("private") ? { owner, directive, target } : [],
  );
}

/** A module's public imports, and theirs in turn, as far as the first public files. */
function importsBelow(module: QlSymbol): ImportUse[] {
  const uses: ImportUse[] = [];
  const reached = new Set([module]);
  for (const each of reached) {
    uses.push(...publicImportsOf(each));
    for (const { target } of publicImportsOf(each)) if (!isPublicFile(target)) reached.add(target);
  }
  return uses;
}

/** What a module exports, without the public files that it also imports at the other revision, or that `skips` names. */
function exportedBy(
  module: QlSymbol,
  otherImports: readonly ImportUse[],
  skips?: (module: QlSymbol) => boolean,
): Exported[] {
  const kept = new Set(otherImports.map(({ target }) => idOf(target)));
  const reached = new Map<QlSymbol, ImportUse | undefined>([[module, undefined]]);
  // The ways that both revisions have come first, so that a module with two ways in counts as kept.
  for (const followsNew of [false, true]) {
    for (const [each, via] of reached) {
      for (const use of publicImportsOf(each)) {
        const isKept = kept.has(idOf(use.target));
        if (reached.has(use.target) || skips?.(use.target) || (isKept ? isPublicFile(use.target) : !followsNew))
          continue;
        reached.set(use.target, via ?? (isKept ? undefined : use));
      }
    }
  }
  const exported = new Map<string, Exported>();
  for (const [each, via] of reached) {
    for (const symbol of withBranches(each.members)) {
      // A module's own declaration hides an imported one.
      if (!symbol.isPrivate && !exported.has(keyOf(symbol))) exported.set(keyOf(symbol), { symbol, via });
    }
  }
  return [...exported.values()];
}

/** Leaves out the branches of each newtype that is itself among these. */
function withoutBranches(exported: readonly Exported[]): Exported[] {
  const symbols = new Set<QlSymbol | undefined>(exported.map(({ symbol }) => symbol));
  return exported.filter(({ symbol }) => symbol.kind !== "branch" || !symbols.has(symbol.parent));
}
