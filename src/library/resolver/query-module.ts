import path from "node:path";
import { attempt, InputFault } from "../../text/input-fault.js";
import { languageId } from "../../text/languages.js";
import { SourceFile } from "../../text/source-file.js";
import { pathInPack, reachOf, type Library } from "../libraries.js";
import { readDeclarations } from "../reader/read.js";
import { perLibrary } from "./search.js";
import { QlSymbol } from "./symbol.js";

/** A pack with more files than this at its root has no particular way in. */
const MOST_ENTRY_MODULES = 8;

/** The module of a query with this text, at the root of the first library. It can import from all of them. */
export function queryModule(libraries: readonly Library[], text: string): QlSymbol {
  const [library] = libraries;
  if (!library) throw new RangeError("A query needs a library.");
  const source = SourceFile.fromText(path.posix.join(library.pack.dir, "query.ql"), text);
  const module = attempt(() => readDeclarations(source, "query"));
  const file = { library, path: source.path, source, reach: reachOf(libraries) };
  return QlSymbol.ofFile(module instanceof InputFault ? { ...file, fault: module } : { ...file, module });
}

/** The files that a user of a library imports first: `ruby.qll`, or else the few that are at its root. */
export const entryFilesOf = perLibrary(({ files, pack, language }): string[] => {
  const nameOf = (file: string) => path.posix.basename(file, ".qll");
  const atRoot = [...files].filter((file) => !pathInPack(file, pack).includes("/"));
  const shortName = pack.name.replace(/^.*\/|-(?:all|libs?)$/g, "").toLowerCase();
  const namesakes = atRoot.filter((file) => {
    const name = nameOf(file).toLowerCase();
    return name === shortName || (languageId(name) ?? name) === language;
  });
  const lowercase = atRoot.filter((file) => /^[a-z]/.test(nameOf(file)));
  return [namesakes, lowercase, atRoot].find(({ length }) => length > 0 && length <= MOST_ENTRY_MODULES) ?? [];
});

export function entryModulesOf(library: Library): QlSymbol[] {
  return entryFilesOf(library).map((file) => library.module(file));
}

export function isEntryModule(module: QlSymbol | undefined): boolean {
  return module !== undefined && !module.parent && entryFilesOf(module.file.library).includes(module.file.path);
}
