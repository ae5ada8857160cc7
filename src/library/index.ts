export { BUILT_IN_NAMES } from "./built-ins.js";
export {
  importNameOf,
  isInternal,
  isLibraryPack,
  isModuleFile,
  languageOfPack,
  librariesOf,
  libraryOf,
  pathInPack,
  reachOf,
  type Library,
} from "./libraries.js";
export { parseModuleFile } from "./module-file.js";
export { isNamedImport, referenceText, type Declaration, type Import, type Reference } from "./reader/declarations.js";
export { readFragment } from "./reader/fragment.js";
export { chooseModules } from "./reference/choose-modules.js";
export { namedByCode, type ProseScope } from "./reference/code-span.js";
export type { Entry } from "./reference/entry.js";
export { LibraryReference } from "./reference/library-reference.js";
export type { Outline } from "./reference/outline.js";
export { reexportedNames, type ReexportedNames } from "./reference/reexports.js";
export { replacementOf } from "./reference/replacement.js";
export { firstSentence } from "./reference/summary.js";
export { hasSignature } from "./reference/supporting-types.js";
export { signatureOf, signatureText, type SignaturePart } from "./reference/signature.js";
export { followPath, readWrittenName } from "./reference/written-name.js";
export type { Export, Exports } from "./resolver/exports.js";
export {
  ancestorsOf,
  basesOf,
  documenting,
  findMember,
  membersOf,
  overridden,
  supertypesOf,
  type Supertype,
} from "./resolver/inheritance.js";
export { entryFilesOf, entryModulesOf, isEntryModule, queryModule } from "./resolver/query-module.js";
export {
  aliased,
  exportsOf,
  findExport,
  importsOf,
  parameterTypesOf,
  resolve,
  resolveName,
  resultTypeOf,
  targetOf,
} from "./resolver/resolve.js";
export { declarationsNamed, declarationsOf, perLibrary, subtypesOf } from "./resolver/search.js";
export {
  isSymbol,
  keyOf,
  namespacesOf,
  withBranches,
  withMembers,
  type Namespace,
  type QlFile,
  type QlSymbol,
  type Resolution,
} from "./resolver/symbol.js";
export { syntaxFindings } from "./rules/library-syntax.js";
