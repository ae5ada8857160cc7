import path from "node:path";
import { groupBy } from "../../text/ordering.js";
import type { Library } from "../libraries.js";
import type { ModuleFile } from "../module-file.js";
import type { Declaration } from "../reader/declarations.js";

/** A `.qll` file in its library. */
export interface LibraryModule {
  readonly library: Library;
  readonly path: string;
  /** The file's name without its extension. */
  readonly name: string;
  readonly file: ModuleFile;
  readonly isDeprecated: boolean;
  readonly members: QlSymbol[];
}

/** A declaration in its place. */
export interface QlSymbol {
  readonly declaration: Declaration;
  readonly module: LibraryModule;
  readonly parent: QlSymbol | undefined;
  /** The names of what encloses it in its file, outermost first, and then its own. */
  readonly trail: readonly string[];
  /** Whether neither it nor anything around it is `private`. */
  readonly isPublic: boolean;
  /** Whether it or anything around it is `deprecated`. */
  readonly isDeprecated: boolean;
  readonly members: QlSymbol[];
}

/** QL keeps these apart, so one name can be all three. */
export type Namespace = "module" | "type" | "predicate";

export function toLibraryModule(library: Library, filePath: string, file: ModuleFile): LibraryModule {
  const module: LibraryModule = {
    library,
    path: filePath,
    name: path.posix.basename(filePath, ".qll"),
    file,
    isDeprecated: file.module?.annotations.includes("deprecated") ?? false,
    members: [],
  };
  const place = (declarations: readonly Declaration[], parent?: QlSymbol): void => {
    for (const declaration of declarations) {
      const symbol: QlSymbol = {
        declaration,
        module,
        parent,
        trail: [...(parent?.trail ?? []), declaration.name],
        isPublic: (parent?.isPublic ?? true) && !declaration.annotations.includes("private"),
        isDeprecated: (parent ?? module).isDeprecated || declaration.annotations.includes("deprecated"),
        members: [],
      };
      (parent ?? module).members.push(symbol);
      place(declaration.members, symbol);
    }
  };
  place(file.module?.members ?? []);
  return module;
}

export function namespaceOf({ declaration: { kind } }: QlSymbol): Namespace | undefined {
  if (kind === "module" || kind === "predicate") return kind;
  return kind === "field" || kind === "characteristic" ? undefined : "type";
}

const membersByName = new WeakMap<LibraryModule | QlSymbol, Map<string, QlSymbol[]>>();

/** What `scope` declares under a name. The branches of a newtype count as declared beside it. */
export function membersNamed(scope: LibraryModule | QlSymbol, name: string): QlSymbol[] {
  let byName = membersByName.get(scope);
  if (!byName) {
    const all = scope.members.flatMap((each) => (each.declaration.kind === "newtype" ? withMembers([each]) : each));
    membersByName.set(scope, (byName = groupBy(all, ({ declaration }) => declaration.name)));
  }
  return byName.get(name) ?? [];
}

/** The symbols at any depth below these, each after the one that holds it. */
export function withMembers<Item extends { readonly members: readonly Item[] }>(symbols: readonly Item[]): Item[] {
  return symbols.flatMap((symbol) => [symbol, ...withMembers(symbol.members)]);
}
