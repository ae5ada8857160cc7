import { posix } from "node:path";
import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Change } from "../workspace/change.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import { fileName } from "../workspace/misnamed.js";
import { NOTES_FOLDER } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { queryCatalog, type QueryCatalog } from "./catalog.js";
import { sharedIds } from "./duplicate-ids.js";
import { TABLE_KEYWORD } from "./markdown-table.js";
import { isForUsers } from "./query.js";
import { queryDuplicateId } from "./rules/query-duplicate-id.js";
import { queryMetadata } from "./rules/query-metadata.js";
import { queryTable } from "./rules/query-table.js";
import { suiteReference } from "./rules/suite-reference.js";
import { suiteSyntax } from "./rules/suite-syntax.js";
import type { Suite } from "./suites/suite.js";

export const QUERY_RULES = [suiteSyntax, suiteReference, queryMetadata, queryDuplicateId, queryTable];

/** The files that decide which queries there are, and which of them a suite selects. */
const AFFECTS_SUITES = /\.(?:qls?|ya?ml)$/;
const QUERY_EXTENSION = /\.(qls?)(?:\.txt|\.ya?ml)?$/i;

export const queriesLinter: Linter = {
  rules: [...QUERY_RULES, fileName],
  async lint(workspace, scope) {
    const catalog = await queryCatalog(workspace);
    const counts = (path: string) => isForUsers(workspace, path);
    const own = scope.files().filter((path) => QUERY_EXTENSION.test(path) && counts(path));
    const queries = own.filter((path) => path.endsWith(".ql")).map((path) => catalog.query(path));
    return [
      ...queries.flatMap((query) => query.unreadable ?? runRules([queryMetadata], query)),
      ...runRules([queryDuplicateId], sharedIds(workspace, scope, counts)),
      ...own.flatMap((path) => misnamed(workspace, path)),
      ...(await suitesAndTables(catalog, scope)),
    ];
  },
};

async function suitesAndTables(catalog: QueryCatalog, scope: LintScope): Promise<Finding[]> {
  const { change } = scope;
  const touched = [...scope.files(), ...(change?.deleted ?? [])];
  if (change && touched.some((path) => AFFECTS_SUITES.test(path))) return ofChange(catalog, scope, change);
  const hasSuites = touched.some((path) => /\.(?:qls|ya?ml)$/.test(path));
  const findings = hasSuites ? suiteFindings(catalog).filter(({ file }) => scope.includes(file)) : [];
  return [...findings, ...tableFindings(catalog, scope.files())];
}

/** The findings that a branch is responsible for: all in the files that it changed, and the new ones elsewhere. */
async function ofChange(catalog: QueryCatalog, scope: LintScope, change: Change): Promise<Finding[]> {
  const findings = [...suiteFindings(catalog), ...tableFindings(catalog, catalog.workspace.list())];
  const elsewhere = findings.filter(({ file }) => !scope.includes(file));
  if (elsewhere.length === 0) return findings;
  const base = await queryCatalog(await change.openBase());
  const identity = ({ file, line, problem }: Finding) => `${file}:${line} ${problem}`;
  const files = [...new Set(elsewhere.map(({ file }) => file))];
  const old = new Set([...suiteFindings(base), ...tableFindings(base, files)].map(identity));
  return findings.filter((finding) => scope.includes(finding.file) || !old.has(identity(finding)));
}

function suiteFindings(catalog: QueryCatalog): Finding[] {
  const suites = catalog.allSuites();
  const conditionsOf = (some: readonly Suite[]) =>
    new Set(some.flatMap(({ parts }) => [...new Set(parts.filters)]).flatMap(({ conditions }) => conditions));
  // A filter may be meant for queries that cannot be listed: those of an outside pack, or of a suite that applies it.
  const unknown = conditionsOf(suites.filter(({ parts }) => parts.outsidePacks.size > 0));
  const known = conditionsOf(suites.filter(({ parts }) => parts.sources.length > 0 && parts.findings.size === 0));
  return [
    ...new Set(suites.flatMap(({ parts }) => [...parts.findings])),
    ...[...conditionsOf(suites)].flatMap((condition) => runRules([suiteSyntax], condition)),
    ...runRules([suiteReference], { catalog, conditions: [...known].filter((each) => !unknown.has(each)) }),
  ];
}

function tableFindings(catalog: QueryCatalog, paths: readonly string[]): Finding[] {
  return paths
    .filter((path) => path.endsWith(".md") && !path.includes(`${NOTES_FOLDER}/`))
    .flatMap((path) => {
      const file = attempt(() => catalog.workspace.files.read(path, LIMITS.document));
      const keepsTable = !(file instanceof InputFault) && file.text.includes(TABLE_KEYWORD);
      return keepsTable ? runRules([queryTable], { catalog, file }) : [];
    });
}

function misnamed(workspace: Workspace, file: string): Finding[] {
  const name = posix.basename(file);
  const wanted = name.replace(QUERY_EXTENSION, (_, extension: string) => `.${extension.toLowerCase()}`);
  if (wanted === name || !workspace.packFor(file)) return [];
  const loss = `it is not ${wanted.endsWith(".ql") ? "a query" : "a suite"}`;
  return runRules([fileName], { files: workspace.files, file, wanted, loss });
}
