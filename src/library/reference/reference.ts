import path from "node:path";
import { groupBy } from "../../text/ordering.js";
import type { Workspace } from "../../workspace/workspace.js";
import { fileImportedAs, reachOf, type Library } from "../libraries.js";
import { readModuleFile } from "../module-file.js";
import {
  membersNamed,
  namespaceOf,
  toLibraryModule,
  withMembers,
  type LibraryModule,
  type Namespace,
  type QlSymbol,
} from "./symbols.js";

/** Where a name is written: in a guide to some libraries, in a module, or in one of a module's declarations. */
export interface Scope {
  readonly libraries: readonly Library[];
  readonly module?: LibraryModule;
  readonly symbol?: QlSymbol;
}

export function scopeOf(place: LibraryModule | QlSymbol): Scope {
  if ("library" in place) return { libraries: [place.library], module: place };
  return { ...scopeOf(place.module), symbol: place };
}

/**
 * Finds what a name stands for. Imports are not followed, so a name that is not in scope where it is written has a
 * meaning only if the libraries in reach have exactly one declaration that fits. Files are read as they are needed.
 */
export class Reference {
  private readonly modules = new Map<string, LibraryModule>();
  private readonly indexes = new Map<Library, Map<string, QlSymbol[]>>();

  constructor(private readonly workspace: Workspace) {}

  module(library: Library, file: string): LibraryModule {
    let module = this.modules.get(file);
    if (!module)
      this.modules.set(file, (module = toLibraryModule(library, file, readModuleFile(this.workspace, file))));
    return module;
  }

  /** `names` are the parts of a reference, such as `["Graph", "Node"]`, and the last is in one of `namespaces`. */
  resolve(names: readonly string[], namespaces: readonly Namespace[], from: Scope): QlSymbol | undefined {
    const fits = (symbol: QlSymbol) => namespaces.some((namespace) => namespace === namespaceOf(symbol));
    const near = inScope(names, names.length > 1 ? () => true : fits, from);
    if (near) return onlyOne(near.filter(fits));

    const candidates = reachOf(from.libraries)
      .flatMap((library) => this.indexOf(library).get(names.at(-1) ?? "") ?? [])
      .filter((symbol) => fits(symbol) && endsWith([symbol.module.name, ...symbol.trail], names));
    // Outside its module, a nested type goes by a longer name, so it is no rival of one at the top of a file.
    const whole = namespaces.includes("predicate")
      ? []
      : candidates.filter(({ trail }) => trail.length <= names.length);
    return onlyOne(whole.length > 0 ? whole : candidates);
  }

  /** The module, or the path of the file, that an import names. A file beside the importing one comes first. */
  imported(written: string, from: Scope): QlSymbol | string | undefined {
    const [first = "", ...rest] = partsOf(written);
    if (rest.length > 0) return this.resolve([first.split(".").at(-1) ?? "", ...rest], ["module"], from);
    const { library, path: file } = from.module ?? {};
    const beside = path.posix.join(path.posix.dirname(file ?? ""), `${first.replaceAll(".", "/")}.qll`);
    if (library?.files.has(beside)) return beside;
    return fileImportedAs(first, reachOf(from.libraries)) ?? this.resolve([first], ["module"], from);
  }

  private indexOf(library: Library): Map<string, QlSymbol[]> {
    let index = this.indexes.get(library);
    if (!index) {
      const symbols = [...library.files].flatMap((file) => withMembers(this.module(library, file).members));
      const visible = symbols.filter(({ isPublic }) => isPublic);
      this.indexes.set(library, (index = groupBy(visible, ({ declaration }) => declaration.name)));
    }
    return index;
  }
}

/** The names in a reference such as `Graph<Town>::near/2`, without its arguments and its arity. */
export function partsOf(written: string): string[] {
  return written.replace(/<.*>|\/\d+$/g, "").split("::");
}

/** What `names` reach from the nearest scope where the first of them is `wanted`; undefined if there is no such scope. */
function inScope([first = "", ...rest]: readonly string[], wanted: (symbol: QlSymbol) => boolean, from: Scope) {
  if (!from.module) return undefined;
  for (let scope = from.symbol; ; scope = scope.parent) {
    if (scope?.declaration.parameters.includes(first)) return [];
    const found = membersNamed(scope ?? from.module, first).filter(wanted);
    if (found.length > 0) return rest.reduce((owners, name) => owners.flatMap((o) => membersNamed(o, name)), found);
    if (!scope) return undefined;
  }
}

/** A predicate is one with its overrides and its overloads, and a class with the module of its name beside it. */
function onlyOne(symbols: readonly QlSymbol[]): QlSymbol | undefined {
  const originals = symbols.length > 1 ? symbols.filter((symbol) => !isOverride(symbol)) : symbols;
  const [first] = originals;
  const areBeside = originals.every(({ module, parent }) => module === first?.module && parent === first.parent);
  return areBeside ? (originals.find((symbol) => namespaceOf(symbol) === "type") ?? first) : undefined;
}

export function isOverride({ declaration }: QlSymbol): boolean {
  return declaration.annotations.includes("override");
}

function endsWith(whole: readonly string[], end: readonly string[]): boolean {
  return end.every((name, index) => whole[whole.length - end.length + index] === name);
}
