import type { Fault } from "../findings/finding.js";
import { languageOfPack } from "../library/libraries.js";
import { groupBy } from "../text/ordering.js";
import { quote } from "../text/phrasing.js";
import type { LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { readMetadata, type QueryMetadata } from "./metadata.js";

export interface SharedIds {
  /** Queries with the same id, in the order of their paths. */
  readonly groups: readonly (readonly QueryMetadata[])[];
  /** The files that this run is about. By default, all. */
  readonly scope?: LintScope;
}

/** The queries that `counts` accepts, grouped by language and id. Only the languages in `scope` are read. */
export function sharedIds(workspace: Workspace, scope: LintScope, counts: (path: string) => boolean): SharedIds {
  const languageOf = (path: string) => {
    const pack = workspace.packFor(path);
    return pack && languageOfPack(pack);
  };
  const isQuery = (path: string) => path.endsWith(".ql") && counts(path);
  const languages = new Set(scope.files().filter(isQuery).map(languageOf));
  const queries = (languages.size > 0 ? workspace.list() : [])
    .filter((path) => isQuery(path) && languages.has(languageOf(path)))
    .flatMap((path) => readMetadata(workspace.files, path) ?? [])
    .filter(({ id }) => id !== undefined);
  return { groups: [...groupBy(queries, ({ path, id }) => `${languageOf(path)} ${id}`).values()], scope };
}

export function* duplicateIdFaults({ groups, scope }: SharedIds): Iterable<Fault> {
  const inScope = ({ path }: QueryMetadata) => scope?.includes(path) ?? true;
  const isNew = ({ path, id }: QueryMetadata) => !scope?.change || readMetadata(scope.change.before, path)?.id !== id;
  for (const sharers of groups) {
    for (const query of sharers.filter(inScope)) {
      // The id belongs to the first query, unless this run is about that one and not about another.
      const owner = query === sharers[0] ? sharers.find((each) => !inScope(each) && isNew(query)) : sharers[0];
      if (!owner) continue;
      yield {
        ...query.locate("id"),
        severity: "warning",
        problem: `${owner.path} has the id ${quote(query.id ?? "")} too.`,
        cure: "Give each query an id of its own.",
      };
    }
  }
}
