import { importNameOf, type Library } from "../libraries.js";
import { isTypeName } from "../reader/tokens.js";
import type { Entry } from "../reference/entry.js";
import { PUBLIC_API } from "../reference/library-reference.js";
import { followPath, readWrittenName } from "../reference/written-name.js";
import { findMember, membersOf } from "../resolver/inheritance.js";
import { entryModulesOf, queryModule } from "../resolver/query-module.js";
import { findExport, importsOf, resolveName } from "../resolver/resolve.js";
import { declarationsNamed } from "../resolver/search.js";
import { isSymbol, namespacesOf, type QlSymbol, type Resolution } from "../resolver/symbol.js";

/** A declaration, and how a query names it. */
export interface Match {
  readonly symbol: QlSymbol;
  readonly name: string;
  /** The import to write. Undefined if the query has it already. */
  readonly import: string | undefined;
}

/** Overloads are looked for up to this arity. */
const MOST_PARAMETERS = 12;
/** A name and the member or the arguments after it: `Flow::Node`, `.getType`, `/0` or `()`. */
const NAME = /^(.*?)(?:\.([a-z]\w*))?(?:\/(\d+)|\(.*\))?$/s;

/** Everything that a name means in a query. A class comes before the module of its name. */
export function resolveInQuery(text: string, query: QlSymbol): Resolution[] {
  const [, head = "", member, arity] = NAME.exec(text) ?? [];
  if (member !== undefined) {
    const type = resolveName(head, "type", query);
    if (!isSymbol(type)) return [type];
    const overloads = membersOf(type).members.filter((each) => each.name === member && arity === undefined);
    return overloads.length > 0 ? overloads : [findMember(type, member, arity === undefined ? undefined : +arity)];
  }
  if (!isTypeName(/(\w+)(?:<.*>)?$/.exec(head)?.[1] ?? "") || arity !== undefined) {
    return predicatesNamed(head, arity, query);
  }
  // A file counts as a module where it is written before `::`, but a query has no name for the file itself.
  const module = resolveName(head, "module", query);
  return [resolveName(head, "type", query), isSymbol(module) && !module.parent ? "absent" : module];
}

/** Without an arity, that is every overload. */
function predicatesNamed(name: string, arity: string | undefined, query: QlSymbol): Resolution[] {
  const arities = arity === undefined ? Array.from({ length: MOST_PARAMETERS + 1 }, (_, index) => index) : [arity];
  const found = arities.map((each) => resolveName(`${name}/${each}`, "predicate", query)).filter(isSymbol);
  return found.length > 0 ? found : [resolveName(arity === undefined ? name : `${name}/${arity}`, "predicate", query)];
}

/** Everything that a name can mean in a library and its dependencies, best first, whatever it takes to import it. */
export function findInLibrary(text: string, library: Library): Match[] {
  const matches = new Map<QlSymbol, Match>();
  const add = (symbol: QlSymbol, name: string, module: QlSymbol) => {
    const { path, library } = module.file;
    if (!matches.has(symbol)) matches.set(symbol, { symbol, name, import: importNameOf(path, library.pack) });
  };
  const entries = entryModulesOf(library);
  const importing = (module: QlSymbol) =>
    queryModule([library], `import ${importNameOf(module.file.path, library.pack)}`);
  for (const module of entries) {
    for (const symbol of resolveInQuery(text, importing(module)).filter(isSymbol))
      add(symbol, withoutCall(text), module);
  }

  const written = readWrittenName(text);
  const [first = "", ...rest] = written ? [...written.owners, written.name] : [];
  const tail = withoutCall(text).slice(first.length);
  const fits = ({ arity }: QlSymbol) => !/\/\d+$/.test(text) || arity === written?.arity;
  for (const each of library.reach) {
    const starts = PUBLIC_API.outlineOf(each).named(first);
    for (const start of starts.toSorted((left, right) => rank(left) - rank(right))) {
      const entry = entryModulesOf(each).find((module) => exports(module, start.outermost.symbol));
      for (const symbol of followPath([start.symbol], rest, undefined).filter(fits)) {
        add(symbol, start.name + tail, entry ?? start.file.symbol);
      }
    }
    if (matches.size > 0) return [...matches.values()];
  }

  // What is left can be imported only from an internal file, or is a file itself.
  for (const start of declarationsNamed(first, library.reach).filter(
    (each) => each.isPublic && namespacesOf(each).length > 0,
  )) {
    const module = start.file.library.module(start.file.path);
    for (const symbol of followPath([start], rest, undefined).filter(fits))
      add(symbol, start.qualifiedName + tail, module);
  }
  const [file] = importsOf(queryModule([library], `import ${text}`));
  if (isSymbol(file?.target) && !file.target.parent) add(file.target, text, file.target);
  return [...matches.values()];
}

function exports(module: QlSymbol, symbol: QlSymbol): boolean {
  return namespacesOf(symbol).some((namespace) => findExport(module, symbol.name, namespace) === symbol);
}

export function withoutCall(text: string): string {
  return text.replace(/(?:\/\d+|\(.*\))$/s, "");
}

/** Otherwise the order is that of the files, which starts with those that an entry module leads to. */
function rank({ isDeprecated, isExperimental, symbol, depth }: Entry): number {
  return (isDeprecated || isExperimental ? 4 : 0) + (symbol.has("override") ? 2 : 0) + (depth > 1 ? 1 : 0);
}
