import path from "node:path";
import { groupBy } from "../../text/ordering.js";
import { reachOf, type Library } from "../libraries.js";
import { isTypeName } from "../reader/tokens.js";
import { queryModule } from "../resolver/query-module.js";
import { importsOf, namespaceOf, resolveName } from "../resolver/resolve.js";
import { perLibrary } from "../resolver/search.js";
import { isSymbol, type QlSymbol } from "../resolver/symbol.js";
import type { Entry } from "./entry.js";
import { PUBLIC_API } from "./library-reference.js";
import { followPath, inScope, readWrittenName, type WrittenName } from "./written-name.js";

/** Where prose is written: a comment has its declaration's scope, and a guide has one for each import that it shows. */
export interface ProseScope {
  readonly libraries: readonly Library[];
  readonly scopes: readonly QlSymbol[];
}

/** A name that is declared more often than this, such as `getName`, means nothing in particular. */
const MOST_CANDIDATES = 40;
const FILE = /^[\w./-]+\.qll$/;
const IMPORT = /^(?:import (\w+(?:\.\w+)*)|((?:[a-z]\w*\.)+[A-Z]\w*))$/;

/** The declaration, or the module of the file, that a code span names. */
export function namedByCode(code: string, from: ProseScope): QlSymbol | undefined {
  if (from.libraries.length === 0) return undefined;
  if (FILE.test(code)) return onlyFile(code, from);
  const [, imported, dotted] = IMPORT.exec(code) ?? [];
  if (imported ?? dotted) {
    const module = importsOf(queryModule(from.libraries, `import ${imported ?? dotted}`))[0]?.target;
    return isSymbol(module) ? module : undefined;
  }
  // A plain word, such as `name` or `source`, is seldom the predicate that happens to be called so.
  const written = /^[a-z\d_]+$/.test(code) ? undefined : readWrittenName(code);
  return written && findWritten(written, from);
}

/** What a name means in scope, or else the one public declaration that it most likely means. */
export function findWritten(written: WrittenName, from: ProseScope): QlSymbol | undefined {
  for (const scope of from.scopes) {
    // Prose often leaves arguments out.
    const found = inScope(written, scope) ?? inScope({ ...written, arity: undefined }, scope);
    if (found) return found;
  }
  const [first = "", ...rest] = [...written.owners, written.name];
  const candidates = reachOf(from.libraries)
    .flatMap((library) => PUBLIC_API.outlineOf(library).named(first))
    .filter(({ symbol, parent }) => !symbol.has("override") && (rest.length > 0 || !isGeneric(parent)));
  // Nothing but the prose around it tells which class's member a bare name is.
  const isMember = candidates.some(({ parent }) => parent?.symbol.kind === "class");
  const current = candidates.filter(({ isDeprecated, isExperimental }) => !isDeprecated && !isExperimental);
  if (candidates.length > MOST_CANDIDATES || (isMember && new Set(current.map(({ name }) => name)).size > 1))
    return undefined;

  const meanings = candidates.flatMap((entry) =>
    followPath([entry.symbol], rest, written.arity).map((symbol) => ({ symbol, rank: rankOf(entry, from) })),
  );
  const best = Math.min(...meanings.map(({ rank }) => rank));
  return onlyOne(meanings.flatMap(({ symbol, rank }) => (rank === best ? symbol : [])));
}

/** The lower, the more likely it is that prose means this declaration. */
function rankOf(entry: Entry, { libraries, scopes }: ProseScope): number {
  const { symbol: top } = entry.outermost;
  const { library } = entry.file.symbol.file;
  const isVisible = (scope: QlSymbol) => resolveName(top.name, namespaceOf(top), scope) === top;
  const qualities = [
    !entry.isDeprecated && !entry.isExperimental,
    scopes.some(isVisible),
    PUBLIC_API.outlineOf(library).entryExports.has(top),
    libraries.includes(library),
    // Outside its module, a nested type has a longer name, so one at the top of a file has priority.
    isTypeName(entry.symbol.name) && entry.depth === 1,
  ];
  return qualities.reduce((rank, isTrue) => rank * 2 + (isTrue ? 0 : 1), 0);
}

/** A predicate counts as one with its overloads, and a class with the module of its name. */
function onlyOne(symbols: readonly QlSymbol[]): QlSymbol | undefined {
  if (symbols.some(({ parent }) => parent !== symbols[0]?.parent)) return undefined;
  return symbols.find(({ kind }) => kind !== "module") ?? symbols[0];
}

/** A signature or a parameterized module calls its types `T` or `Node`, and prose elsewhere means others by those. */
function isGeneric(entry: Entry | undefined): boolean {
  if (!entry) return false;
  return entry.symbol.has("signature") || entry.symbol.parameters.length > 0 || isGeneric(entry.parent);
}

const filesByName = perLibrary(({ files }) => groupBy(files, (file) => path.posix.basename(file)));

function onlyFile(ending: string, { libraries }: ProseScope): QlSymbol | undefined {
  const [only, ...others] = reachOf(libraries).flatMap((library) =>
    (filesByName(library).get(path.posix.basename(ending)) ?? [])
      .filter((file) => `/${file}`.endsWith(`/${ending}`))
      .map((file) => library.module(file)),
  );
  return others.length === 0 ? only : undefined;
}
export { followPath as select, readWrittenName } from "./written-name.js";
