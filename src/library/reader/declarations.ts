import type { QlDocSpan } from "../../text/qldoc.js";

/** A `branch` is one alternative of a `newtype`; a `characteristic` is the predicate that says what is in a class. */
export type DeclarationKind = "module" | "class" | "newtype" | "branch" | "predicate" | "characteristic" | "field";

/** A named thing in a QL file. Signatures have the kind that they describe, and the annotation `signature`. */
export interface Declaration {
  readonly kind: DeclarationKind;
  readonly name: string;
  /** The offset of the name. */
  readonly offset: number;
  /** Each as written, without white space: `private`, `bindingset[this,result]`. */
  readonly annotations: readonly string[];
  readonly doc: QlDocSpan | undefined;
  /** The offsets of what stands between the annotations and the body. */
  readonly headStart: number;
  readonly headEnd: number;
  /** How many parameters a predicate or a branch has. */
  readonly arity: number;
  /** The names of a module's parameters. */
  readonly parameters: readonly string[];
  /** What follows `extends`, `instanceof` or `implements`. */
  readonly supertypes: readonly string[];
  /** What an alias stands for: one name, or several for a union of types. */
  readonly aliasOf: readonly string[];
  readonly members: readonly Declaration[];
  readonly imports: readonly Import[];
}

export interface Import {
  /** The imported module as written, without white space: `semmle.code.java.Expr`, `Make<Location,Input>`. */
  readonly module: string;
  /** The name after `as`. */
  readonly alias: string | undefined;
  readonly annotations: readonly string[];
}

/** The module that a `.qll` file defines. */
export interface FileModule {
  readonly doc: QlDocSpan | undefined;
  /** Those of the file's `module;` line. */
  readonly annotations: readonly string[];
  readonly members: readonly Declaration[];
  readonly imports: readonly Import[];
}
