import path from "node:path";
import { InputFault } from "../text/input-fault.js";
import { languageId, languagesIn } from "../text/languages.js";
import { groupBy } from "../text/ordering.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { readModuleFile } from "./module-file.js";
import { QlSymbol } from "./resolver/symbol.js";
import { SearchPath, type PackSource } from "./search-path.js";

/** The library of a dependency, if there is one. */
type FindDependency = (name: string, range: string, dependent?: Library) => Library | undefined;

/** The QL modules of a pack. */
export class Library {
  /** The id of the language that it analyzes. A pack that all languages share has none. */
  readonly language: string | undefined;
  private readonly modules = new Map<string, QlSymbol>();
  private readonly derivedValues = new Map<unknown, unknown>();
  private knownFiles: Set<string> | undefined;
  private knownDependencies: { reach: Library[]; missing: string[]; isComplete: boolean } | undefined;

  constructor(
    /** The workspace that holds its files. A pack from the search path has one of its own. */
    readonly workspace: Workspace,
    readonly pack: Pack,
    private readonly findDependency: FindDependency,
    readonly isOnSearchPath = false,
  ) {
    this.language = languageOfPack(pack);
  }

  /** The paths of its `.qll` files, in order. */
  get files(): ReadonlySet<string> {
    const { workspace, pack } = this;
    return (this.knownFiles ??= new Set(
      workspace.list(pack.dir).filter((file) => isModuleFile(file) && workspace.packFor(file) === pack),
    ));
  }

  /** This library, then those that it depends on, directly or not. Imports are tried in this order. */
  get reach(): readonly Library[] {
    return this.dependencies.reach;
  }

  /** The names of the packs that it depends on, directly or not, and that cannot be found. */
  get missing(): readonly string[] {
    return this.dependencies.missing;
  }

  /** Whether every pack that it can import from is known. */
  get isComplete(): boolean {
    return this.dependencies.isComplete;
  }

  /** The module that one of its files defines. The file is read once. */
  module(file: string): QlSymbol {
    let module = this.modules.get(file);
    if (!module) {
      module = QlSymbol.ofFile({ library: this, path: file, ...readModuleFile(this.workspace, file) });
      this.modules.set(file, module);
    }
    return module;
  }

  moduleIfPresent(file: string): QlSymbol | undefined {
    if (this.modules.has(file)) return this.module(file);
    const { files } = this.workspace;
    // QL matches letter case even where the file system does not.
    const isPresent = files.kind(file) && files.entries(path.posix.dirname(file)).includes(path.posix.basename(file));
    return isPresent ? this.module(file) : undefined;
  }

  /** The result of `compute` for this library, which is computed once. */
  derived<Value>(compute: (library: Library) => Value): Value {
    if (!this.derivedValues.has(compute)) this.derivedValues.set(compute, compute(this));
    return this.derivedValues.get(compute) as Value;
  }

  /** Frees all that was read. Symbols from before must not meet later ones, so do this to all libraries at once. */
  unload(): void {
    for (const file of this.modules.keys()) this.workspace.files.unload(file);
    this.modules.clear();
    this.derivedValues.clear();
  }

  isNamed(nameOrFolder: string): boolean {
    return [this.pack.name, this.pack.dir].includes(nameOrFolder.replace(/^\.\/(?=.)|\/$/g, ""));
  }

  private get dependencies() {
    if (this.knownDependencies) return this.knownDependencies;
    const reach = new Set<Library>([this]);
    const missing = new Set<string>();
    const names = new Set([this.pack.name]);
    for (const { pack } of reach) {
      for (const { name, range } of dependenciesOf(pack)) {
        // A query sees one version of each pack.
        if (names.has(name)) continue;
        names.add(name);
        const dependency = this.findDependency(name, range, this);
        if (dependency) reach.add(dependency);
        else missing.add(name);
      }
    }
    const isComplete = missing.size === 0 && ![...reach].some(({ pack }) => pack.manifest instanceof InputFault);
    return (this.knownDependencies = { reach: [...reach], missing: [...missing], isComplete });
  }
}

/** Old manifests list their dependencies under another key, without ranges. */
function dependenciesOf({ manifest, dependencies }: Pack): { name: string; range: string }[] {
  const old = manifest instanceof InputFault ? undefined : manifest.data["libraryPathDependencies"];
  return [...dependencies, ...[old ?? []].flat().map((name) => ({ name: String(name), range: "*" }))];
}

export function isModuleFile(file: string): boolean {
  return file.endsWith(".qll");
}

/** The path of one of a pack's files from the pack's folder. */
export function pathInPack(file: string, { dir }: Pack): string {
  return dir === "." ? file : file.slice(dir.length + 1);
}

/** Whether a file is in an `internal` folder of its pack, which users should not import from. */
export function isInternal(file: string, pack: Pack): boolean {
  return `/${pathInPack(file, pack)}`.includes("/internal/");
}

export function importNameOf(file: string, pack: Pack): string {
  return pathInPack(file, pack).slice(0, -".qll".length).replaceAll("/", ".");
}

export function isLibraryPack(pack: Pack | undefined): boolean {
  return pack?.format === "codeql" && pack.kind === "library" && !pack.isTest;
}

/** The workspace's library packs, in the order of their folders. Nothing is listed or read until it is asked for. */
export async function librariesOf(workspace: Workspace): Promise<Library[]> {
  return (await workspace.cached(findLibraries)).own.filter(({ pack }) => isLibraryPack(pack));
}

/** The modules of any pack of the workspace, such as a query pack. */
export async function libraryOf(workspace: Workspace, pack: Pack): Promise<Library> {
  const { own, find } = await workspace.cached(findLibraries);
  return own.find((library) => library.pack.dir === pack.dir) ?? new Library(workspace, pack, find);
}

/** The pack with this name or in this folder, or else the pack of this name on the search path. */
export async function findLibrary(workspace: Workspace, nameOrFolder: string, cwd: string): Promise<Library> {
  const library = (await workspace.cached(findLibraries)).find(nameOrFolder, "*");
  return library?.isOnSearchPath ? library : libraryOf(workspace, await workspace.findPack(nameOrFolder, cwd));
}

async function findLibraries(workspace: Workspace): Promise<{ own: Library[]; find: FindDependency }> {
  const searchPath = new SearchPath(workspace.searchPath);
  const found = new Map<PackSource, Library>();
  const find: FindDependency = (name, range, dependent) => {
    const namesakes = byName.get(name);
    if (namesakes) return namesakes.find(({ pack }) => !pack.isTest) ?? namesakes[0];
    const source = searchPath.find(name, range, dependent);
    if (source && !found.has(source)) found.set(source, new Library(source.workspace, source.pack, find, true));
    return source && found.get(source);
  };
  const packs = (await workspace.packs()).filter(({ format }) => format === "codeql");
  const own = packs.map((pack) => new Library(workspace, pack, find));
  const byName: Map<string, Library[]> = groupBy(own, ({ pack }) => pack.name);
  return { own, find };
}

/** The libraries that these can import from, themselves included, each once. */
export function reachOf(libraries: readonly Library[]): Library[] {
  return [...new Set(libraries.flatMap((library) => library.reach))];
}

/** The file that `import name` finds in the first of these libraries that has one. */
export function fileImportedAs(name: string, libraries: readonly Library[]): string | undefined {
  const fileIn = ({ pack }: Library) => path.posix.join(pack.dir, `${name.replaceAll(".", "/")}.qll`);
  const library = libraries.find((each) => each.files.has(fileIn(each)));
  return library && fileIn(library);
}

/** A value of the manifest, if it is text. */
export function manifestText({ manifest }: Pack, key: string): string | undefined {
  const value = manifest instanceof InputFault ? undefined : manifest.data[key];
  return typeof value === "string" ? value : undefined;
}

/** The id of the language that a pack analyzes: its extractor, or else what its name or its folder says. */
export function languageOfPack(pack: Pack): string | undefined {
  const extractor = manifestText(pack, "extractor");
  if (extractor !== undefined) return languageId(extractor) ?? extractor;
  return languagesIn(pack.name.slice(pack.name.indexOf("/") + 1))[0] ?? languagesIn(pack.dir)[0];
}
