import path from "node:path";
import { InputFault } from "../text/input-fault.js";
import { languageId, languagesIn } from "../text/languages.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";

/** A pack of QL libraries. */
export class Library {
  /** The id of the language that it analyzes. A pack that all languages share has none. */
  readonly language: string | undefined;
  /** This library, then those of the workspace that it depends on, directly or not. */
  readonly reach: Library[] = [this];
  private knownFiles: Set<string> | undefined;

  constructor(
    private readonly workspace: Workspace,
    readonly pack: Pack,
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

  /** Whether the workspace holds every pack that this one depends on. */
  get isComplete(): boolean {
    const present = new Set(this.reach.map(({ pack }) => pack.name));
    return this.reach.every(({ pack: { manifest, dependencies } }) => {
      // Old manifests list their dependencies under another key, and by names that are not those of packs.
      const isKnown = !(manifest instanceof InputFault) && !manifest.data["libraryPathDependencies"];
      return isKnown && dependencies.every(({ name }) => present.has(name));
    });
  }

  isNamed(nameOrFolder: string): boolean {
    return [this.pack.name, this.pack.dir].includes(nameOrFolder.replace(/^\.\/(?=.)|\/$/g, ""));
  }
}

export function isModuleFile(file: string): boolean {
  return file.endsWith(".qll");
}

/** The path of one of a pack's files from the pack's folder. */
export function pathInPack(file: string, { dir }: Pack): string {
  return dir === "." ? file : file.slice(dir.length + 1);
}

export function importNameOf(file: string, pack: Pack): string {
  return pathInPack(file, pack).slice(0, -".qll".length).replaceAll("/", ".");
}

export function isLibraryPack(pack: Pack | undefined): boolean {
  return pack?.format === "codeql" && pack.kind === "library" && !pack.isTest;
}

/** The workspace's libraries, in the order of their folders. Nothing is listed or read until it is asked for. */
export function librariesOf(workspace: Workspace): Promise<Library[]> {
  return workspace.cached(findLibraries);
}

async function findLibraries(workspace: Workspace): Promise<Library[]> {
  const packs = (await workspace.packs()).filter(isLibraryPack);
  const libraries = new Map(packs.map((pack) => [pack, new Library(workspace, pack)]));
  for (const [pack, library] of libraries) {
    const dependencies = await workspace.dependenciesOf(pack);
    library.reach.push(...dependencies.flatMap((dependency) => libraries.get(dependency) ?? []));
  }
  return [...libraries.values()];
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
