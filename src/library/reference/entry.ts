import { pathInPack } from "../libraries.js";
import type { QlFile, QlSymbol } from "../resolver/symbol.js";
import type { Reexport } from "./reexports.js";

/** A file or a declaration at its place in the reference. */
export class Entry {
  readonly members: Entry[] = [];
  /** The modules whose exports it passes on, and which are described in another place. */
  readonly reexports: Reexport[] = [];
  /** The entry of the file that it is listed under. */
  readonly file: Entry;
  /** For an alias, its target if that has no other place and is described here. */
  target: QlSymbol | undefined;
  /** Its id within the file's page. It holds the kind and the arity, so it stays the same when a namesake is added. */
  anchor: string;
  /** Whether it is a type that cannot be imported, and is described because a public signature names it. */
  isSupporting: boolean;
  readonly isDeprecated: boolean;
  /** How many entries are around it. */
  readonly depth: number;

  constructor(
    readonly symbol: QlSymbol,
    readonly parent?: Entry,
    isDeprecated = false,
  ) {
    this.file = parent?.file ?? this;
    this.depth = parent ? parent.depth + 1 : 0;
    this.isSupporting = parent?.isSupporting ?? false;
    this.isDeprecated = isDeprecated || symbol.isDeprecated || (parent?.isDeprecated ?? false);
    const owner = parent?.parent && parent.anchor.slice(parent.anchor.indexOf("-") + 1);
    // A class and a module often share a name, and may each have a member of the same name too.
    const path =
      owner === undefined ? symbol.name : owner + (parent?.symbol.kind === "module" ? "-" : ".") + symbol.name;
    this.anchor = parent ? `${symbol.kind}-${path}${symbol.kind === "predicate" ? `-${symbol.arity}` : ""}` : "";
  }

  /** The declaration at the top of the file that holds this one, or else itself. */
  get outermost(): Entry {
    return this.parent?.parent ? this.parent.outermost : this;
  }

  get isExperimental(): boolean {
    return isExperimental(this.file.symbol.file);
  }

  /** Its name for someone who imports the file, such as `DataFlow::Node.getType`. */
  get name(): string {
    const { symbol } = this;
    // The branches of a newtype count as declared beside it.
    const owner = symbol.kind === "branch" && !this.isSupporting ? this.parent?.parent : this.parent;
    if (!owner?.parent) return this.isSupporting ? nameWithoutPrivateModules(symbol) : symbol.name;
    return `${owner.name}${owner.symbol.kind === "module" ? "::" : "."}${symbol.name}`;
  }
}

export function isExperimental({ path, library }: QlFile): boolean {
  return `/${pathInPack(path, library.pack)}`.includes("/experimental/");
}

/** A characteristic predicate has nothing to show but its comment. */
export function isShown({ isPrivate, kind, declaration }: QlSymbol): boolean {
  return !isPrivate && (kind !== "characteristic" || declaration.doc !== undefined);
}

/** A private module, such as `Cached`, is only a detail of how a file is built. */
function nameWithoutPrivateModules({ name, parent }: QlSymbol): string {
  let qualified = name;
  for (let owner = parent; owner?.parent; owner = owner.parent) {
    if (owner.kind === "module" && !owner.isPrivate) qualified = `${owner.name}::${qualified}`;
  }
  return qualified;
}
