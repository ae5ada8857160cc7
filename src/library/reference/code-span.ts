import path from "node:path";
import { groupBy } from "../../text/ordering.js";
import { reachOf, type Library } from "../libraries.js";
import { isTypeName } from "../reader/tokens.js";
import { findMember } from "../resolver/inheritance.js";
import { queryModule } from "../resolver/query-module.js";
import { findExport, importsOf, resolveName } from "../resolver/resolve.js";
import { declarationsNamed, perLibrary } from "../resolver/search.js";
import { isSymbol, namespacesOf, type Namespace, type QlSymbol } from "../resolver/symbol.js";

/** Where prose is written: in a comment, which has one scope, or in a guide, which has its libraries' entry modules. */
export interface ProseScope {
  readonly libraries: readonly Library[];
  readonly scopes: readonly QlSymbol[];
}

/** A name in prose, such as `Flow::Node.getType()`. */
export interface WrittenName {
  /** The modules and the class before the last name. */
  readonly owners: readonly string[];
  readonly name: string;
  readonly arity: number | undefined;
}

const FILE = /^[\w./-]+\.qll$/;
const IMPORT = /^(?:import (\w+(?:\.\w+)*)|((?:[a-z]\w*\.)+[A-Z]\w*))$/;
const NAME = /^\.?((?:[A-Z]\w*(?:::|\.))*)([A-Za-z]\w*)(?:[*+]?\((.*)\)|\/(\d+))?$/;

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

/** Reads `A::B`, `B.c`, `c/2`, `c(x, y)` and the like. Module arguments, as in `Make<A>::B`, are dropped. */
export function readWrittenName(text: string): WrittenName | undefined {
  const [, owners = "", name, args, arity] = NAME.exec(text.replace(/<[^<>]*>/g, "")) ?? [];
  // In `a(x).b(y)`, the first call ends before the text does.
  if (name === undefined || /^[^(]*\)/.test(args ?? "")) return undefined;
  const given = args?.trim() && /^[\w\s,]*$/.test(args) ? args.split(",").length : undefined;
  return { owners: owners.split(/::|\./).slice(0, -1), name, arity: arity === undefined ? given : Number(arity) };
}

/** What a name means in scope, or else the only declaration of the libraries that it can mean. */
export function findWritten(written: WrittenName, from: ProseScope): QlSymbol | undefined {
  for (const scope of from.scopes) {
    // Prose often leaves arguments out.
    const found = inScope(written, scope) ?? inScope({ ...written, arity: undefined }, scope);
    if (found) return found;
  }
  const [first = "", ...rest] = [...written.owners, written.name];
  const starts = declarationsNamed(first, reachOf(from.libraries)).filter(isNameable);
  // Outside its module, a nested type has a longer name, so one at the top of a file has priority.
  const atTop = isTypeName(first) ? starts.filter(({ parent }) => !parent?.parent) : [];
  const found = select(atTop.length > 0 ? atTop : starts, rest, written.arity);
  return onlyOne(found.filter((symbol) => rest.length > 0 || !isGeneric(symbol.parent)));
}

/** What a name means where it is written. Within a class, that includes the class's members. */
function inScope({ owners, name, arity }: WrittenName, scope: QlSymbol): QlSymbol | undefined {
  const [first = "", ...rest] = [...owners, name];
  const type = [scope, scope.parent].find((symbol) => symbol?.kind === "class");
  const member = type && owners.length === 0 ? findMember(type, name, arity) : undefined;
  if (isSymbol(member)) return member;
  const suffix = owners.length === 0 && arity !== undefined && !isTypeName(name) ? `/${arity}` : "";
  const starts = namespacesFor(first).map((namespace) => resolveName(first + suffix, namespace, scope));
  return select(starts.filter(isSymbol), rest, arity)[0];
}

/** A class and a module often share a name, so a path is followed from each. */
export function select(starts: readonly QlSymbol[], path: readonly string[], arity: number | undefined): QlSymbol[] {
  const step = (owners: readonly QlSymbol[], name: string) =>
    owners.flatMap((owner) => {
      const wanted = isTypeName(name) ? undefined : arity;
      return owner.kind === "module"
        ? namespacesFor(name).map((namespace) => findExport(owner, name, namespace, wanted))
        : findMember(owner, name, wanted);
    });
  return path.reduce<QlSymbol[]>((owners, name) => step(owners, name).filter(isSymbol), [...starts]);
}

function namespacesFor(name: string): Namespace[] {
  return isTypeName(name) ? ["type", "module"] : ["predicate"];
}

function isNameable(symbol: QlSymbol): boolean {
  return symbol.isPublic && namespacesOf(symbol).length > 0;
}

/** A predicate counts as one with its overrides and its overloads, and a class with the module of its name. */
function onlyOne(symbols: readonly QlSymbol[]): QlSymbol | undefined {
  const current = symbols.some(({ isDeprecated }) => !isDeprecated)
    ? symbols.filter((each) => !each.isDeprecated)
    : symbols;
  const originals = current.length > 1 ? current.filter((symbol) => !symbol.has("override")) : current;
  if (originals.some(({ parent }) => parent !== originals[0]?.parent)) return undefined;
  return originals.find(({ kind }) => kind !== "module") ?? originals[0];
}

/** A signature or a parameterized module calls its types `T` or `Node`, and prose elsewhere means others by those. */
function isGeneric(symbol: QlSymbol | undefined): boolean {
  return symbol !== undefined && (symbol.has("signature") || symbol.parameters.length > 0 || isGeneric(symbol.parent));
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
