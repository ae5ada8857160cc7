import type { DeclarationKind } from "../reader/declarations.js";

/** Where a declaration is written. The path starts at the workspace root; on the search path, it is absolute. */
export interface Position {
  readonly file: string;
  readonly line: number;
}

/** A supertype or a subtype. One of QL or the database, or one that was not found, has only a name. */
export interface RelatedType extends Partial<Position> {
  readonly name: string;
  readonly relation: "extends" | "instanceof";
  /** Whether no other class that can be imported lies between the two. */
  readonly direct: boolean;
}

/** A member of a class, or an export of a module. */
export interface LibraryMember extends Position {
  readonly name: string;
  readonly kind: DeclarationKind;
  readonly arity: number;
  readonly signature: string;
  /** The class or module that declares it. */
  readonly from: string;
  readonly doc: string | null;
  readonly deprecated: boolean;
}

/** Another declaration that a name could mean. */
export interface OtherMeaning extends Position {
  readonly name: string;
  readonly kind: DeclarationKind;
  readonly arity: number;
  readonly import: string | null;
}

/** What `library show` says about one name. If it is not found, the facts are null and the lists are empty. */
export interface LibraryName {
  /** As it was asked for. */
  readonly name: string;
  readonly found: boolean;
  /** False if a missing pack or an unreadable file could declare the name, or more members for it. */
  readonly complete: boolean;
  readonly kind: DeclarationKind | null;
  /** As a query writes it. */
  readonly qualifiedName: string | null;
  /** The import to write. Null if imports were given. */
  readonly import: string | null;
  readonly file: string | null;
  readonly line: number | null;
  readonly signature: string | null;
  readonly doc: string | null;
  readonly deprecated: boolean;
  readonly replacement: string | null;
  /** Nearest first. */
  readonly supertypes: readonly RelatedType[];
  readonly subtypes: readonly RelatedType[];
  readonly members: readonly LibraryMember[];
  /** For a name that the given imports lack, these say which import has it. */
  readonly others: readonly OtherMeaning[];
  /** For a name that was not found, the most similar ones. */
  readonly nearest: readonly string[];
}
