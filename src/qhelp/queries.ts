import { groupBy } from "../text/ordering.js";
import type { Change } from "../workspace/change.js";
import type { LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { filesAtBase } from "./base-files.js";
import { queryBeside, type QueryMetadata } from "./metadata.js";
import { helpBeside } from "./paths.js";
import { filesHolding } from "./search.js";

/** Queries that users see, among which are all that share an id with one in scope. */
export async function queriesToCompare(workspace: Workspace, scope: LintScope): Promise<QueryMetadata[]> {
  const { files } = workspace;
  const isQuery = (path: string) => path.endsWith(".ql");
  const isPublished = (path: string) => {
    if (helpBeside(files, path)) return true;
    const pack = workspace.packFor(path);
    return pack?.version !== undefined && !pack.isTest;
  };
  const read = (paths: readonly string[]) => paths.flatMap((path) => queryBeside(files, path) ?? []);

  const own = read(scope.files().filter(isQuery)).filter(({ id }) => id !== undefined);
  const ids = new Set((scope.change ? withNewIds(workspace, scope.change, own) : own).flatMap(({ id }) => id ?? []));
  if (ids.size === 0) return [];
  const others = scope.change ? await filesHolding(workspace, ".ql", [...ids], "") : workspace.list().filter(isQuery);
  const all = read([...new Set([...own.map(({ path }) => path), ...others])].sort());
  return [...groupBy(all, ({ id }) => id)]
    .flatMap(([id, sharers]) => (id !== undefined && ids.has(id) && sharers.length > 1 ? sharers : []))
    .filter(({ path }) => !workspace.skips(path) && isPublished(path));
}

function withNewIds({ files }: Workspace, change: Change, queries: QueryMetadata[]): QueryMetadata[] {
  const base = filesAtBase(files, change);
  return queries.filter(({ path, id }) => queryBeside(base, path)?.id !== id);
}
