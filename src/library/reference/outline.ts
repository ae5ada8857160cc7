import { MAX_NESTING } from "../../text/limits.js";
import { groupBy } from "../../text/ordering.js";
import { isInternal, type Library } from "../libraries.js";
import { isNamedImport, referenceText } from "../reader/declarations.js";
import { entryModulesOf } from "../resolver/query-module.js";
import { exportsOf, targetOf } from "../resolver/resolve.js";
import {
  isSymbol,
  keyOf,
  namespacesOf,
  withMembers,
  type QlFile,
  type QlSymbol,
  type Resolution,
} from "../resolver/symbol.js";
import { Entry, isExperimental, isShown } from "./entry.js";
import { reexportsOf, type Reexport } from "./reexports.js";

/** Which files the reference covers. */
export interface Coverage {
  /** Whether a file is listed as a module of its own. */
  isListed(file: QlFile): boolean;
  /** Whether nothing that a file declares may be shown. */
  isExcluded(file: QlFile): boolean;
}

/** Every file outside an `internal` folder. */
export const PUBLIC_FILES: Coverage = {
  isListed: ({ path, library }) => !isInternal(path, library.pack),
  isExcluded: () => false,
};

/** A library instantiates `TaintTracking::Global` hundreds of times. Later instances refer to the module itself. */
const MOST_INSTANCES_DESCRIBED = 6;

/**
 * Gives each public declaration of a library one place, which is where a user imports it. That is its own file if the
 * file is listed. A declaration of an internal file, a private module or an instantiated module goes below the first
 * public module or alias that exports it.
 */
export class Outline {
  /** The listed files by path, most important first. */
  readonly files = new Map<string, Entry>();
  /** What importing an entry module gives, directly or through its `import X as Y`. */
  readonly entryExports: ReadonlySet<QlSymbol>;
  private readonly entries = new Map<QlSymbol, Entry>();
  private readonly firstInstances = new Map<QlSymbol, Entry>();
  private readonly instanceCounts = new Map<QlSymbol, number>();
  private byName: Map<string, Entry[]> | undefined;
  private readonly importers: Entry[] = [];
  private readonly aliases: Entry[] = [];

  constructor(
    readonly library: Library,
    private readonly coverage: Coverage,
  ) {
    const exported = entryModulesOf(library).flatMap((module) => exportsOf(module).exports);
    const named = exported.map(({ symbol }) => symbol).filter(({ declaration }) => isNamedImport(declaration));
    const all = [...exported, ...named.flatMap((alias) => exportsOf(alias).exports)];
    this.entryExports = new Set(all.map(({ symbol }) => symbol));
    const listed = [...library.files].map((file) => library.module(file)).filter(({ file }) => coverage.isListed(file));
    for (const module of this.mostImportantFirst(listed)) this.files.set(module.file.path, this.add(module));

    // An import keeps the name that the declaration has, so imports have priority over aliases.
    const typeAliases = [];
    this.addImported();
    for (const alias of this.aliases) {
      if (alias.symbol.kind === "module") this.addAliasedModule(alias);
      else if (alias.symbol.kind === "class") typeAliases.push(alias);
    }
    for (const alias of deprecatedLast(typeAliases)) this.addAliasedType(alias);
  }

  /** The entry of a listed file. */
  file(path: string): Entry {
    const entry = this.files.get(path);
    if (!entry) throw new RangeError(`${path} is not listed.`);
    return entry;
  }

  /** A declaration of an internal parameterized module is found in the first instance that is described. */
  entryOf(symbol: QlSymbol): Entry | undefined {
    return this.entries.get(symbol) ?? this.firstInstances.get(symbol);
  }

  /** The modules, types and predicates with this name, at any depth. Those of the most important files come first. */
  named(name: string): readonly Entry[] {
    this.byName ??= groupBy(
      withMembers([...this.files.values()]).filter(({ parent, symbol }) => parent && namespacesOf(symbol).length > 0),
      ({ symbol }) => symbol.name,
    );
    return this.byName.get(name) ?? [];
  }

  /** Whether a symbol has no place in a listed file, and may be given another. */
  canMove(symbol: QlSymbol): boolean {
    const { file, origin } = symbol;
    if (this.entries.has(symbol) || file.fault || this.coverage.isExcluded(file)) return false;
    if (origin !== symbol) return true;
    return this.coverage.isListed(file) ? !symbol.isPublic : isInternal(file.path, file.library.pack);
  }

  private mostImportantFirst(modules: readonly QlSymbol[]): QlSymbol[] {
    const nearEntry = new Set([...this.entryExports].map(({ file }) => file));
    const rank = ({ file, isDeprecated }: QlSymbol) =>
      isDeprecated || isExperimental(file) ? 2 : nearEntry.has(file) ? 0 : 1;
    const depth = ({ file }: QlSymbol) => file.path.split("/").length;
    return modules.toSorted((left, right) => rank(left) - rank(right) || depth(left) - depth(right));
  }

  private add(symbol: QlSymbol, parent?: Entry, isDeprecated?: boolean): Entry {
    const entry = new Entry(symbol, parent, isDeprecated);
    parent?.members.push(entry);
    if (this.entries.has(symbol)) {
      // Another module imports this one, and describes it.
      entry.reexports.push({ name: symbol.qualifiedName, target: symbol });
      return entry;
    }
    this.entries.set(symbol, entry);
    const { origin } = symbol;
    if (origin !== symbol && !this.firstInstances.has(origin) && this.canMove(origin))
      this.firstInstances.set(origin, entry);
    if (symbol.isAlias) this.aliases.push(entry);
    if (symbol.declaration.imports.length > 0) this.importers.push(entry);
    for (const member of symbol.members.filter(isShown)) this.add(member, entry);
    return entry;
  }

  private addImported(): void {
    while (this.importers.length > 0) {
      for (const entry of deprecatedLast(this.importers.splice(0))) this.addModules(entry, reexportsOf(entry.symbol));
    }
  }

  private addAliasedModule(alias: Entry): void {
    const name = alias.symbol.declaration.aliasOf.map(referenceText).join();
    this.addModules(alias, [{ name, target: targetOf(alias.symbol) }]);
    this.addImported();
  }

  /** Describes below `entry` those of the modules that have no other place, and the same for what they import. */
  private addModules(entry: Entry, modules: Reexport[]): void {
    const taken = new Set(entry.members.map(({ symbol }) => keyOf(symbol)));
    const seen = new Set<Resolution>([entry.symbol]);
    for (const reexport of modules) {
      const { target, isDeprecated } = reexport;
      if (isSymbol(target) && seen.has(target)) continue;
      seen.add(target);
      if (!isSymbol(target) || entry.depth >= MAX_NESTING || !this.claimModule(target, entry)) {
        entry.reexports.push(reexport);
        continue;
      }
      for (const member of target.members.filter(isShown)) {
        if (!taken.has(keyOf(member))) this.add(member, entry, isDeprecated);
        taken.add(keyOf(member));
      }
      for (const next of reexportsOf(target)) modules.push(isDeprecated ? { ...next, isDeprecated } : next);
    }
  }

  private claimModule(module: QlSymbol, entry: Entry): boolean {
    const count = this.instanceCounts.get(module.origin) ?? 0;
    if (module.kind !== "module" || count >= MOST_INSTANCES_DESCRIBED || !this.canMove(module)) return false;
    this.instanceCounts.set(module.origin, count + 1);
    this.entries.set(module, entry);
    return true;
  }

  private addAliasedType(alias: Entry): void {
    const target = targetOf(alias.symbol);
    if (!isSymbol(target) || target.kind !== "class" || !this.canMove(target)) return;
    alias.target = target;
    this.entries.set(target, alias);
    for (const member of target.members.filter(isShown)) this.add(member, alias);
  }
}

function deprecatedLast(entries: readonly Entry[]): Entry[] {
  return entries.toSorted((left, right) => Number(left.isDeprecated) - Number(right.isDeprecated));
}
