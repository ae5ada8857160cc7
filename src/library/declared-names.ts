import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { resolveReference } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { manifestText, type Library } from "./libraries.js";
import { readModuleFile, type ModuleFile } from "./module-file.js";
import type { Declaration } from "./reader/declarations.js";
import { readFragment } from "./reader/fragment.js";

/** All that lint keeps of a `.qll` file. Keeping the declarations of a large workspace costs more than reading them. */
export interface FileNames {
  /** The predicates that a guide could be told to use: those neither private nor deprecated. */
  readonly advisable: string[];
  readonly others: string[];
  readonly fault: InputFault | undefined;
}

export function namesIn({ source, module, fault }: ModuleFile): FileNames {
  // A guess at a broken file's names keeps its one fault from showing up again in every guide.
  const names: FileNames = { advisable: [], others: module ? [] : readFragment(source?.text ?? "").declared, fault };
  const collect = (members: readonly Declaration[], inAdvisable: boolean): void => {
    for (const { kind, name, annotations, members: inner } of members) {
      const advisable = inAdvisable && !annotations.includes("private") && !annotations.includes("deprecated");
      (advisable && kind === "predicate" ? names.advisable : names.others).push(name);
      if (inner.length > 0) collect(inner, advisable);
    }
  };
  if (module) collect(module.members, true);
  return names;
}

/** The names that a workspace's libraries declare. Each file is read when it is first needed, and only once. */
export class DeclaredNames {
  private readonly byFile = new Map<string, FileNames>();
  private readonly byLibrary = new Map<Library, ReadonlyMap<string, boolean>>();

  constructor(private readonly workspace: Workspace) {}

  ofFile(file: string): FileNames {
    let names = this.byFile.get(file);
    if (!names) this.byFile.set(file, (names = namesIn(readModuleFile(this.workspace, file))));
    return names;
  }

  /** Whether not even a guess can be made at a file's names, as when it is not text. */
  isOpaque(file: string): boolean {
    const { fault } = this.ofFile(file);
    return fault !== undefined && fault.kind !== "syntax";
  }

  /** Every name of a library, and whether a guide could be told to use it. */
  ofLibrary(library: Library): ReadonlyMap<string, boolean> {
    const known = this.byLibrary.get(library);
    if (known) return known;
    const names = new Map(this.tablesOf(library).map((table) => [table, false]));
    const files = [...library.files].map((file) => this.ofFile(file));
    for (const { others } of files) for (const name of others) names.set(name, false);
    for (const { advisable } of files) for (const name of advisable) names.set(name, true);
    this.byLibrary.set(library, names);
    return names;
  }

  /** Each table of the database schema is a predicate too. The rules for schemas report one that cannot be read. */
  private tablesOf({ pack }: Library): string[] {
    const reference = manifestText(pack, "dbscheme");
    const file = reference && resolveReference(pack.manifestPath, reference);
    const schema = file && attempt(() => this.workspace.files.read(file, LIMITS.document));
    return !schema || schema instanceof InputFault ? [] : (schema.text.match(/^\w+(?=[ \t]*\()/gm) ?? []);
  }
}
