import { posix } from "node:path";
import type { Finding } from "../../findings/finding.js";
import { languageOfPack } from "../../library/index.js";
import { listHelp, sibling } from "../../qhelp/index.js";
import { CWE_TAG, queryCatalog, readQuery, splitId, type Query, type Suite } from "../../queries/index.js";
import type { Workspace } from "../../workspace/workspace.js";
import { CODE_SPAN, type FoundQuery, type FoundSuite } from "./model.js";

export interface Found {
  readonly queries: readonly FoundQuery[];
  readonly suites: readonly FoundSuite[];
  readonly findings: readonly Finding[];
  /** The same, with these queries read again from a newer workspace. */
  reread(paths: readonly string[], workspace: Workspace): Found;
}

/** The queries and suites that get a page. With the `queries` feature off, those are the queries that have help. */
export async function findQueries(workspace: Workspace): Promise<Found> {
  const catalog = await queryCatalog(workspace);
  const helpPaths = listHelp(workspace).filter((file) => !workspace.packFor(file)?.isTest);
  const helpOf = new Map(helpPaths.map((file) => [sibling(file, ".ql"), file]));
  const isOn = !workspace.config.disable?.includes("queries");
  const suites = isOn ? catalog.allSuites() : [];
  const defaults = new Map(isOn ? catalog.packs.map((pack) => [pack.dir, catalog.defaultSuite(pack)]) : []);

  const runsByDefault = (query: Query) => {
    const { pack } = query;
    if (!pack || pack.kind === "library" || !defaults.has(pack.dir)) return undefined;
    const suite = defaults.get(pack.dir);
    if (!suite) return true;
    return suite.isReliable ? suite.selects(query) : undefined;
  };
  const describe = (query: Query) => {
    const suitePaths = suites.filter((suite) => suite.selects(query)).map(({ path }) => path);
    const helpPath = helpOf.get(query.path);
    const found = { ...shownOf(query), helpPath, suitePaths, runsByDefault: runsByDefault(query) };
    // The help of a query reports it when it cannot be read.
    return {
      query: found,
      hasPage: !!helpPath || isMoreThanASample(query, found),
      fault: !helpPath && query.unreadable,
    };
  };
  const foundOf = (all: readonly ReturnType<typeof describe>[]): Found => ({
    queries: all.flatMap(({ query, hasPage }) => (hasPage ? query : [])),
    suites: suites.map(describeSuite),
    findings: [
      ...new Set(suites.flatMap(({ parts }) => [...parts.findings])),
      ...all.flatMap(({ fault }) => fault || []),
    ],
    reread: (paths, current) =>
      foundOf(
        all.map((each) => (paths.includes(each.query.path) ? describe(readQuery(current, each.query.path)) : each)),
      ),
  });
  const queries = new Set([
    ...[...helpOf.keys()].map((path) => catalog.query(path)),
    ...(isOn ? catalog.queries() : []),
  ]);
  return foundOf([...queries].map(describe));
}

/** A guide's code samples are `.ql` files too. They have no metadata, and are in no query pack or suite. */
function isMoreThanASample({ properties, pack }: Query, { suitePaths }: FoundQuery): boolean {
  return properties.size > 0 || suitePaths.length > 0 || (pack !== undefined && pack.kind !== "library");
}

function shownOf(query: Query) {
  const { path, id, name, description, severity, securitySeverity, precision, previousIds, isExperimental } = query;
  return {
    ...{ path, id, name, description, severity, securitySeverity, precision, previousIds, isExperimental },
    pack: query.pack?.name,
    title: name?.replace(CODE_SPAN, "$1") ?? posix.parse(path).name,
    language: query.language ?? "other",
    topic: splitId(id ?? "").topic || path,
    tags: [...new Set(query.tags)].filter((tag) => !CWE_TAG.test(tag)),
    cwes: [...new Set(query.cwes)].sort((left, right) => left - right),
    deprecation: query.properties.get("deprecated"),
  };
}

function describeSuite({ path, name, description, pack, isDefault, isReliable, parts }: Suite): FoundSuite {
  const language = pack && languageOfPack(pack);
  const outsidePacks = [...parts.outsidePacks].sort();
  return { path, name, description, pack: pack?.name, language, isDefault, isReliable, outsidePacks };
}
