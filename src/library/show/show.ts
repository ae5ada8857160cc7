import { UsageError } from "../../findings/errors.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/phrasing.js";
import { importNameOf, type Library } from "../libraries.js";
import { referenceText } from "../reader/declarations.js";
import { queryModule } from "../resolver/query-module.js";
import { importsOf } from "../resolver/resolve.js";
import { isSymbol, type QlSymbol } from "../resolver/symbol.js";
import { Describer, positionOf } from "./describe.js";
import { findInLibrary, resolveInQuery, type Match } from "./find-name.js";
import { nearestNames } from "./nearest-names.js";
import type { LibraryName, OtherMeaning } from "./result.js";

const NOTHING = {
  kind: null,
  qualifiedName: null,
  import: null,
  file: null,
  line: null,
  signature: null,
  doc: null,
  deprecated: false,
  replacement: null,
  supertypes: [],
  subtypes: [],
  members: [],
};

/** Describes each name as a query of `library` sees it with these imports. With none, the whole library is searched. */
export function showNames(library: Library, names: readonly string[], imports: readonly string[]): LibraryName[] {
  const query = imports.length > 0 ? queryWith(imports, library) : undefined;
  const describer = new Describer(library);
  return names.map((name) => {
    const text = name.trim();
    const meanings = query && resolveInQuery(text, query);
    const inQuery = meanings?.filter(isSymbol).map((symbol) => ({ symbol, name: text, import: undefined }));
    const [best, ...others] = inQuery ?? findInLibrary(text, library);
    if (best) return { name, found: true, ...describer.describe(best), others: others.map(otherMeaning), nearest: [] };
    return {
      name,
      found: false,
      complete: meanings ? !meanings.includes("unknown") : isWhollyKnown(library),
      ...NOTHING,
      others: query ? findInLibrary(text, library).map(otherMeaning) : [],
      nearest: nearestNames(text, { library, query }),
    };
  });
}

function queryWith(imports: readonly string[], library: Library): QlSymbol {
  const lines = imports.map((module) => `import ${module.trim().replace(/^import\s+/, "")}`);
  const query = queryModule([library], lines.join("\n"));
  const { fault } = query.file;
  if (fault) {
    const problem = `${quote(imports[fault.line - 1] ?? "")} is not the name of a module.`;
    throw new UsageError(`${problem} Write it as a query does after "import", such as "semmle.code.java.Expr".`);
  }
  const absent = importsOf(query).find(({ target }) => target === "absent");
  if (!absent) return query;
  const name = referenceText(absent.directive.reference);
  const modules = library.reach.flatMap(({ files, pack }) => [...files].map((file) => importNameOf(file, pack)));
  const guess = nearest(name, modules, 3) ?? modules.find((module) => module.endsWith(`.${name}`));
  const suggestion = guess ? `Did you mean ${quote(guess)}?` : "Leave out --import to search the whole pack.";
  throw new UsageError(`${library.pack.name} and its dependencies have no module ${quote(name)}. ${suggestion}`);
}

function isWhollyKnown({ isComplete, reach }: Library): boolean {
  return isComplete && reach.every((library) => [...library.files].every((file) => !library.module(file).file.fault));
}

function otherMeaning({ symbol, name, import: module }: Match): OtherMeaning {
  return { name, kind: symbol.kind, arity: symbol.arity, import: module ?? null, ...positionOf(symbol) };
}
