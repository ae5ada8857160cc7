import path from "node:path";
import { startOf, type Location } from "../../text/input-fault.js";
import { groupBy } from "../../text/ordering.js";
import { readQlDoc } from "../../text/qldoc.js";
import type { Library } from "../libraries.js";
import type { ModuleFile } from "../module-file.js";
import {
  bareDeclaration,
  NONE,
  type Declaration,
  type DeclarationKind,
  type Reference,
} from "../reader/declarations.js";

/** A file of QL in its library. */
export type QlFile = ModuleFile & {
  readonly library: Library;
  readonly path: string;
  /** The libraries that it can import from, if they are not just those that its own library reaches. */
  readonly reach?: readonly Library[];
};

/** QL keeps these apart, so one name can be all three. */
export type Namespace = "module" | "type" | "predicate";

/**
 * What a name means. It is `built-in` if QL or the database declares it, and `absent` if it certainly means nothing.
 * It is `unknown` if it could be declared in a pack that is missing, or in a file that cannot be read.
 */
export type Resolution = QlSymbol | "built-in" | "absent" | "unknown";

/** A reference, with the declaration in whose head or body it is written. */
export interface Use {
  readonly reference: Reference;
  readonly scope: QlSymbol;
}

/** A file's module or a declaration, in its place. Each instantiation of a module has its own symbols. */
export class QlSymbol {
  /** The symbol as it is written. It differs from this one only in an instantiated module. */
  readonly origin: QlSymbol;
  private knownMembers: readonly QlSymbol[] | undefined;
  private knownParameters: readonly QlSymbol[] | undefined;
  private byName: Map<string, QlSymbol[]> | undefined;

  constructor(
    readonly declaration: Declaration,
    readonly file: QlFile,
    readonly parent?: QlSymbol,
    origin?: QlSymbol,
    /** For an instantiated module, the `Make<A, B>` that created it. */
    readonly instantiation?: Use,
  ) {
    this.origin = origin ?? this;
  }

  static ofFile(file: QlFile): QlSymbol {
    return new QlSymbol({ ...bareDeclaration("module", path.posix.parse(file.path).name, 0), ...file.module }, file);
  }

  get kind(): DeclarationKind {
    return this.declaration.kind;
  }

  get name(): string {
    return this.declaration.name;
  }

  get arity(): number {
    return this.declaration.arity;
  }

  /** What it declares itself. */
  get members(): readonly QlSymbol[] {
    return (this.knownMembers ??= this.children(this.declaration.members, ({ members }) => members));
  }

  /** The parameters of a module. */
  get parameters(): readonly QlSymbol[] {
    if (this.kind !== "module" || this.declaration.parameters.length === 0) return NONE;
    return (this.knownParameters ??= this.children(
      this.declaration.parameters.map(({ name, offset, type }) => ({
        ...bareDeclaration("parameter", name, offset),
        arity: type.arity ?? 0,
        extends: [type],
      })),
      ({ parameters }) => parameters,
    ));
  }

  /** The names of what encloses it in its file, outermost first, and then its own. A file has none. */
  get trail(): string[] {
    return this.parent ? [...this.parent.trail, this.name] : [];
  }

  /** Its name within its file, such as `Flow::Node.getType`. */
  get qualifiedName(): string {
    // The branches of a newtype count as declared beside it.
    const owner = this.kind === "branch" ? this.parent?.parent : this.parent;
    if (!owner?.parent) return this.name;
    return `${owner.qualifiedName}${owner.kind === "module" ? "::" : "."}${this.name}`;
  }

  get location(): Location {
    return this.file.source?.locate(this.declaration.offset) ?? startOf(this.file.path);
  }

  /** The text of its own QLDoc comment. */
  get doc(): string | undefined {
    const { doc } = this.declaration;
    return doc && readQlDoc(this.file.source?.text ?? "", doc).text;
  }

  /** Whether it is `private` itself, or is a branch of a private newtype. */
  get isPrivate(): boolean {
    return this.has("private") || (this.kind === "branch" && this.parent?.isPrivate === true);
  }

  /** Whether neither it nor anything around it is `private`. */
  get isPublic(): boolean {
    return !this.has("private") && (this.parent?.isPublic ?? true);
  }

  /** Whether it or anything around it is `deprecated`. */
  get isDeprecated(): boolean {
    return this.has("deprecated") || (this.parent?.isDeprecated ?? false);
  }

  /** Whether it is an alias of one declaration. A union of types is not. */
  get isAlias(): boolean {
    return this.declaration.aliasOf.length === 1;
  }

  has(annotation: string): boolean {
    return this.declaration.annotations.includes(annotation);
  }

  /** Its own members with this name, including the branches of its newtypes. */
  named(name: string): readonly QlSymbol[] {
    this.byName ??= groupBy(withBranches(this.members), (member) => member.name);
    return this.byName.get(name) ?? NONE;
  }

  private children(declarations: readonly Declaration[], listOf: (symbol: QlSymbol) => readonly QlSymbol[]) {
    if (declarations.length === 0) return NONE;
    const origins = this.origin === this ? NONE : listOf(this.origin);
    return declarations.map((declaration, index) => new QlSymbol(declaration, this.file, this, origins[index]));
  }
}

export function isSymbol(resolution: Resolution | undefined): resolution is QlSymbol {
  return typeof resolution === "object";
}

const NAMESPACES: Partial<Record<DeclarationKind, readonly Namespace[]>> = {
  module: ["module"],
  class: ["type"],
  newtype: ["type"],
  branch: ["type", "predicate"],
  predicate: ["predicate"],
};

export function namespacesOf({ kind }: QlSymbol): readonly Namespace[] {
  return NAMESPACES[kind] ?? NONE;
}

/** What tells a symbol from the others in its module or class: `type Call`, `predicate getArgument/1`. */
export function keyOf(symbol: QlSymbol): string {
  const { kind, name, arity } = symbol;
  return kind === "predicate" ? `predicate ${name}/${arity}` : `${namespacesOf(symbol)[0] ?? kind} ${name}`;
}

export function withBranches(symbols: readonly QlSymbol[]): QlSymbol[] {
  return symbols.flatMap((symbol) => (symbol.kind === "newtype" ? [symbol, ...symbol.members] : symbol));
}

/** The symbols at any depth below these, each after the one that holds it. */
export function withMembers<Item extends { readonly members: readonly Item[] }>(
  symbols: readonly Item[],
  found: Item[] = [],
): Item[] {
  for (const symbol of symbols) {
    found.push(symbol);
    withMembers(symbol.members, found);
  }
  return found;
}
