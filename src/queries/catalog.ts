import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { isForUsers, readQuery, type Query } from "./query.js";
import { SuiteResolver } from "./suites/resolve.js";
import type { Suite } from "./suites/suite.js";

/** The queries and suites of a workspace, at whichever revision it was opened. Files are read when first asked for. */
export function queryCatalog(workspace: Workspace): Promise<QueryCatalog> {
  return workspace.cached(openCatalog);
}

async function openCatalog(workspace: Workspace): Promise<QueryCatalog> {
  const packs = await workspace.packs();
  return new QueryCatalog(
    workspace,
    packs.filter(({ format }) => format === "codeql"),
  );
}

export class QueryCatalog {
  private readonly known = new Map<string, Query>();
  private readonly resolver = new SuiteResolver(this);

  constructor(
    readonly workspace: Workspace,
    readonly packs: readonly Pack[],
  ) {}

  /** The query in one file. This lists nothing. */
  query(path: string): Query {
    let query = this.known.get(path);
    if (!query) this.known.set(path, (query = readQuery(this.workspace, path)));
    return query;
  }

  /** The queries below `folder`, except those of tests, in the order of their paths. */
  queries(folder = "."): Query[] {
    return this.filesForUsers(folder, ".ql").map((path) => this.query(path));
  }

  /** The suite in one file. This lists nothing. */
  suite(path: string): Suite {
    return this.resolver.suiteAt(path);
  }

  /** The suites of the `.qls` files below `folder`, except those of tests, in the order of their paths. */
  suites(folder = "."): Suite[] {
    return this.filesForUsers(folder, ".qls").map((path) => this.suite(path));
  }

  /** The suites of all `.qls` files, and then the default suites that manifests define in another way. */
  allSuites(): Suite[] {
    const defaults = this.packs.flatMap((pack) => (pack.isTest ? [] : (this.defaultSuite(pack) ?? [])));
    return [...new Set([...this.suites(), ...defaults])];
  }

  /** What runs when a user names the pack. Without this suite, that is all its queries. */
  defaultSuite(pack: Pack): Suite | undefined {
    return this.resolver.defaultSuite(pack);
  }

  private filesForUsers(folder: string, extension: string): string[] {
    return this.workspace.list(folder).filter((path) => path.endsWith(extension) && isForUsers(this.workspace, path));
  }
}
