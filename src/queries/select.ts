import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { languageId } from "../text/languages.js";
import { nearest } from "../text/nearest.js";
import { quote, series } from "../text/phrasing.js";
import { toWorkspacePath } from "../workspace/paths.js";
import { realLocation } from "../workspace/root.js";
import type { QueryCatalog } from "./catalog.js";
import type { Query } from "./query.js";
import type { Suite } from "./suites/suite.js";

/** Which queries to list. Each key narrows the list. */
export interface QuerySelection {
  /** A suite, a pack or a folder. By default, the whole workspace. */
  readonly from?: string | undefined;
  /** Queries with any of these CWEs, each written as `79` or `CWE-079`. */
  readonly cwe?: readonly (string | number)[] | undefined;
  /** Queries with all of these tags. */
  readonly tag?: readonly string[] | undefined;
  /** Queries for any of these languages. */
  readonly language?: readonly string[] | undefined;
}

export interface Selected {
  readonly queries: readonly Query[];
  readonly suite: Suite | undefined;
  /** The workspace path of the suite or folder that `from` names. */
  readonly path: string;
}

/** Paths count from `cwd`, or else from the root. Throws a `UsageError` for a name that the workspace does not have. */
export function selectQueries(catalog: QueryCatalog, selection: QuerySelection, cwd?: string): Selected {
  const { from, tag = [] } = selection;
  const cwes = (selection.cwe ?? []).map(cweNumber);
  const languages = (selection.language ?? []).map((name) => languageId(name) ?? name.toLowerCase());
  const source = from === undefined ? "." : findSource(catalog, from, cwd);
  const suite = typeof source === "string" ? undefined : source;
  const queries = (typeof source === "string" ? queriesIn(catalog, source) : source.queries()).filter(
    (query) =>
      (cwes.length === 0 || cwes.some((cwe) => query.cwes.includes(cwe))) &&
      tag.every((each) => query.tags.includes(each)) &&
      (languages.length === 0 || languages.includes(query.language ?? "")),
  );
  return { queries, suite, path: typeof source === "string" ? source : source.path };
}

/** The queries of a pack include none of a pack inside it. */
function queriesIn(catalog: QueryCatalog, folder: string): Query[] {
  const pack = folder === "." ? undefined : catalog.workspace.packAt(folder);
  if (!pack) return catalog.queries(folder);
  const all = catalog.workspace.list(folder).filter((file) => file.endsWith(".ql"));
  const queries = pack.isTest ? all.map((file) => catalog.query(file)) : catalog.queries(folder);
  return queries.filter((query) => query.pack === pack);
}

function findSource(catalog: QueryCatalog, given: string, cwd: string | undefined): Suite | string {
  const pack = catalog.packs.find(({ name }) => name === given);
  const file = pack?.dir ?? findPath(catalog, given, cwd);
  if (file !== undefined && catalog.workspace.files.kind(file) === "directory") return file;
  return findSuite(catalog, given, cwd, ["suite, pack or folder", catalog.packs.map(({ name }) => name)]);
}

/** The suite with this path or name. As in the CodeQL CLI, `PACK:PATH` is a path in a pack. */
export function findSuite(
  catalog: QueryCatalog,
  given: string,
  cwd?: string,
  [wanted, otherNames]: [string, string[]] = ["suite", []],
): Suite {
  const file = findPath(catalog, given, cwd);
  if (file !== undefined && /\.(?:qls|ya?ml)$/.test(file)) return catalog.suite(file);
  const suites = catalog.suites();
  const named = suites.filter(({ name }) => name === given.replace(/\.qls$/, ""));
  return only(named, given, wanted, [...suites.flatMap(({ name, path }) => [name, path]), ...otherNames]);
}

/** The query with this path or id, or with the help file at this path. */
export function findQuery(catalog: QueryCatalog, given: string, cwd?: string): Query {
  const file = findPath(catalog, given.replace(/\.(?:qhelp|md)$/, ".ql"), cwd);
  if (file?.endsWith(".ql")) return catalog.query(file);
  const queries = catalog.queries();
  const named = queries.filter(({ id, path: own }) => id === given || path.posix.basename(own) === given);
  const found = named.length > 0 ? named : queries.filter(({ previousIds }) => previousIds.includes(given));
  return only(
    found,
    given,
    "query",
    queries.flatMap((query) => [query.path, query.id ?? ""]),
  );
}

function findPath({ workspace, packs }: QueryCatalog, given: string, cwd = workspace.root): string | undefined {
  const { root, files } = workspace;
  const pack = packs.find(({ name }) => given.startsWith(`${name}:`));
  const places = pack
    ? [path.join(root, pack.dir, given.slice(pack.name.length + 1))]
    : [realLocation(cwd), root].map((base) => path.resolve(base, given));
  return places.map((each) => toWorkspacePath(root, each)).find((file) => file !== undefined && files.kind(file));
}

function only<T extends { path: string }>(found: readonly T[], given: string, wanted: string, names: string[]): T {
  const [first, second] = found;
  if (second) {
    throw new UsageError(
      `${quote(given)} could be ${series(
        found.map((each) => each.path),
        "or",
      )}. Give its path.`,
    );
  }
  if (first) return first;
  const meant = nearest(given, names);
  const cure = meant ? `Did you mean ${quote(meant)}?` : "Only those in the workspace can be named.";
  throw new UsageError(`There is no ${wanted} ${quote(given)}. ${cure}`);
}

function cweNumber(given: string | number): number {
  const [, digits] = /^(?:(?:external\/cwe\/)?cwe-?)?(\d+)$/i.exec(String(given)) ?? [];
  if (digits === undefined) throw new UsageError(`${quote(String(given))} is not a CWE. Write it as 79 or CWE-79.`);
  return Number(digits);
}
