import type { QlDocSpan } from "../../text/qldoc.js";

/**
 * A `branch` is one alternative of a `newtype`. A `characteristic` is the predicate that says what is in a class.
 * A `parameter` is a parameter of a module.
 */
export type DeclarationKind =
  "module" | "class" | "newtype" | "branch" | "predicate" | "characteristic" | "field" | "parameter";

/** A use of a type, module or predicate, such as `int`, `a.b.C`, `Make<Town, road/2>::Node`. */
export interface Reference {
  /** The name after the last `::`. In an import, it can have dots. */
  readonly name: string;
  /** The offset of the name. */
  readonly offset: number;
  /** The module before the last `::`. */
  readonly qualifier: Reference | undefined;
  /** What is between the angle brackets after the name. */
  readonly args: readonly Reference[];
  /** The number after a slash, which only a predicate has. */
  readonly arity: number | undefined;
  /** Whether the name comes directly after `import`, where a file has priority over a module in scope. */
  readonly isImported: boolean;
}

/** A parameter of a predicate or a module. The type of a module's parameter is its signature. */
export interface Parameter {
  readonly name: string;
  readonly offset: number;
  readonly type: Reference;
}

/** What a module holds. */
export interface Body {
  /** These include `import X as Y`, which declares the module alias `Y`. */
  readonly members: readonly Declaration[];
  readonly imports: readonly Import[];
}

/** A named thing in a QL file. Signatures have the kind that they describe, and the annotation `signature`. */
export interface Declaration extends Body {
  readonly kind: DeclarationKind;
  readonly name: string;
  /** The offset of the name. */
  readonly offset: number;
  /** Each as written, without white space: `private`, `bindingset[this,result]`. */
  readonly annotations: readonly string[];
  readonly doc: QlDocSpan | undefined;
  /** How many parameters a predicate or a branch has. An alias has an arity, but no parameters. */
  readonly arity: number;
  readonly parameters: readonly Parameter[];
  /** The type of a predicate's result, or of a field. */
  readonly result: Reference | undefined;
  /** The base types of a class, the signatures that a module implements, or the signature of a parameter. */
  readonly extends: readonly Reference[];
  readonly instanceOf: readonly Reference[];
  /** The target of an alias, or the types of a union. */
  readonly aliasOf: readonly Reference[];
}

/** An import without `as`. */
export interface Import {
  readonly reference: Reference;
  readonly annotations: readonly string[];
}

/** The module that a file defines. */
export interface FileModule extends Body {
  readonly doc: QlDocSpan | undefined;
  /** Those of the file's `module;` line. */
  readonly annotations: readonly string[];
}

export const NONE: readonly never[] = [];

/** A declaration that has nothing but a name so far. */
export function bareDeclaration(kind: DeclarationKind, name: string, offset: number): Declaration {
  return {
    kind,
    name,
    offset,
    annotations: NONE,
    doc: undefined,
    arity: 0,
    parameters: NONE,
    result: undefined,
    extends: NONE,
    instanceOf: NONE,
    aliasOf: NONE,
    members: NONE,
    imports: NONE,
  };
}

/** A reference as QL writes it. */
export function referenceText({ qualifier, name, args, arity }: Reference): string {
  const before = qualifier ? `${referenceText(qualifier)}::` : "";
  const after = args.length > 0 ? `<${args.map(referenceText).join(", ")}>` : "";
  return before + name + after + (arity === undefined ? "" : `/${arity}`);
}

/** Whether a module alias is written as `import X as Y`. */
export function isNamedImport({ aliasOf }: Declaration): boolean {
  let [first] = aliasOf;
  while (first?.qualifier) first = first.qualifier;
  return first?.isImported ?? false;
}
