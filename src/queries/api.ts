import { sortFindings, type Finding } from "../findings/finding.js";
import type { Location } from "../text/input-fault.js";
import { openWorkspace } from "../workspace/workspace.js";
import { queryCatalog, type QueryCatalog } from "./catalog.js";
import type { Query } from "./query.js";
import { findQuery, findSuite, selectQueries, type QuerySelection } from "./select.js";
import type { Suite } from "./suites/suite.js";

/** A query as plain data. What its metadata leaves out is null. */
export interface QueryInfo {
  readonly file: string;
  readonly id: string | null;
  readonly name: string | null;
  readonly description: string | null;
  readonly kind: string | null;
  readonly severity: string | null;
  readonly securitySeverity: string | null;
  readonly precision: string | null;
  readonly tags: readonly string[];
  readonly cwes: readonly number[];
  readonly previousIds: readonly string[];
  readonly deprecated: boolean;
  readonly experimental: boolean;
  readonly language: string | null;
  readonly pack: string | null;
  /** Every tag of its metadata, by its name without the `@`. */
  readonly metadata: Readonly<Record<string, string>>;
  /** The files of the suites that select it. */
  readonly suites: readonly string[];
}

/** What keeps an answer from being complete. */
export interface Gaps {
  /** The packs that a suite names and that the workspace does not have. */
  readonly outsidePacks: readonly string[];
  /** The faults of the suite, and the queries that cannot be read. */
  readonly findings: readonly Finding[];
}

export interface QueryList extends Gaps {
  readonly queries: readonly QueryInfo[];
}

export interface SuiteInfo extends Gaps {
  readonly file: string;
  readonly name: string;
  readonly description: string | null;
  readonly pack: string | null;
  /** Whether it runs when a user names its pack. */
  readonly default: boolean;
  /** The files of the queries that it selects. */
  readonly queries: readonly string[];
}

/** Whether one suite selects a query. `file`, `line` and `column` give the instruction that decides it. */
export interface SuiteDecision extends Location, Gaps {
  readonly suite: string;
  readonly default: boolean;
  readonly selected: boolean;
  /** False if the suite takes no queries from where this one is. */
  readonly considered: boolean;
  readonly reason: string;
}

export interface QueryExplanation {
  readonly query: QueryInfo;
  readonly suites: readonly SuiteDecision[];
}

export interface InWorkspace {
  /** A folder in the workspace, from which paths count. By default, the current folder. */
  readonly cwd?: string | undefined;
}

export type ListQueriesOptions = InWorkspace & QuerySelection;

export interface ExplainQueryOptions extends InWorkspace {
  /** The query's path or id. */
  readonly query: string;
  /** A suite's path or name. By default, every suite. */
  readonly suite?: string | undefined;
}

/** What `qlpress queries list` prints. */
export async function listQueries({ cwd = ".", ...selection }: ListQueriesOptions = {}): Promise<QueryList> {
  const catalog = await queryCatalog(await openWorkspace(cwd));
  const suites = catalog.allSuites();
  const selected = selectQueries(catalog, selection, cwd);
  return {
    queries: selected.queries.map((query) => infoOf(query, suites)),
    ...gapsOf(selected.suite, selected.queries),
  };
}

/** Every suite of the workspace, with the queries that it selects. */
export async function listSuites({ cwd = "." }: InWorkspace = {}): Promise<SuiteInfo[]> {
  const catalog = await queryCatalog(await openWorkspace(cwd));
  return catalog.allSuites().map((suite) => ({
    file: suite.path,
    name: suite.name,
    description: suite.description ?? null,
    pack: suite.pack?.name ?? null,
    default: suite.isDefault,
    queries: suite.queries().map(({ path }) => path),
    ...gapsOf(suite),
  }));
}

/** What `qlpress queries explain` prints. */
export async function explainQuery(options: ExplainQueryOptions): Promise<QueryExplanation> {
  return explanationOf(await queryCatalog(await openWorkspace(options.cwd ?? ".")), options);
}

export function explanationOf(catalog: QueryCatalog, { cwd = ".", ...named }: ExplainQueryOptions): QueryExplanation {
  const all = catalog.allSuites();
  const query = findQuery(catalog, named.query, cwd);
  const suites = (named.suite === undefined ? all : [findSuite(catalog, named.suite, cwd)]).map((suite) => {
    const { at, ...decision } = suite.decide(query);
    return { suite: suite.path, default: suite.isDefault, ...decision, ...at, ...gapsOf(suite, [query]) };
  });
  return { query: infoOf(query, all), suites };
}

export function infoOf(query: Query, suites: readonly Suite[]): QueryInfo {
  return {
    file: query.path,
    id: query.id ?? null,
    name: query.name ?? null,
    description: query.description ?? null,
    kind: query.kind ?? null,
    severity: query.severity ?? null,
    securitySeverity: query.securitySeverity ?? null,
    precision: query.precision ?? null,
    tags: query.tags,
    cwes: query.cwes,
    previousIds: query.previousIds,
    deprecated: query.isDeprecated,
    experimental: query.isExperimental,
    language: query.language ?? null,
    pack: query.pack?.name ?? null,
    metadata: Object.fromEntries(query.properties),
    suites: suites.filter((suite) => suite.selects(query)).map(({ path }) => path),
  };
}

export function gapsOf(suite: Suite | undefined, queries: readonly Query[] = []): Gaps {
  const findings = [...(suite?.parts.findings ?? []), ...queries.flatMap((query) => query.unreadable ?? [])];
  return { outsidePacks: [...(suite?.parts.outsidePacks ?? [])].sort(), findings: sortFindings(findings) };
}
