import { languageOfPack } from "../library/libraries.js";
import { groupBy } from "../text/ordering.js";
import type { LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { filesAtBase } from "./base-files.js";
import { queryBeside, type QueryMetadata } from "./metadata.js";
import { helpBeside } from "./paths.js";
import type { SharedIds } from "./rules/qhelp-duplicate-id.js";

/** The queries that users see and that share an id within one language. */
export function queriesToCompare(workspace: Workspace, scope: LintScope): SharedIds {
  const { files } = workspace;
  const isQuery = (path: string) => path.endsWith(".ql");
  const isPublished = ({ path }: QueryMetadata) => {
    const pack = workspace.packFor(path);
    return helpBeside(files, path) !== undefined || (pack?.version !== undefined && !pack.isTest);
  };
  const keyOf = ({ path, id }: QueryMetadata) => {
    const pack = workspace.packFor(path);
    return `${pack && languageOfPack(pack)} ${id}`;
  };
  const paths = scope.files().some(isQuery) ? workspace.list().filter(isQuery) : [];
  const queries = paths
    .flatMap((path) => queryBeside(files, path) ?? [])
    .filter((each) => each.id && isPublished(each));
  const base = scope.change && filesAtBase(files, scope.change);
  return {
    groups: [...groupBy(queries, keyOf).values()],
    inScope: ({ path }) => scope.includes(path),
    isNew: ({ path, id }) => !base || queryBeside(base, path)?.id !== id,
  };
}
