import type { Root } from "mdast";
import type { Span } from "./source.js";

/** A file that a directive asked for, or the reason why it cannot be had. */
export type FileResult =
  { readonly path: string; readonly text: string } | Pick<Problem, "problem" | "cure" | "missingFile">;

export interface RstOptions {
  /** The name that positions in the text carry as their `file`. */
  readonly path: string;
  /** Supplies a file that a directive names, either as markup or as data. The parser itself reads nothing. */
  readonly readFile: (reference: string, isMarkup: boolean) => FileResult;
  /** The language of code blocks that name none. */
  readonly language?: string | undefined;
  /** The role of text in single backticks. */
  readonly defaultRole?: string | undefined;
  /** Substitutions, targets and roles that are defined for every document of a project. */
  readonly shared?: { readonly path: string; readonly text: string } | undefined;
  /** Plain text for substitutions that the document does not define, such as `|version|`, where it is known. */
  readonly substitutions?: ReadonlyMap<string, string | undefined> | undefined;
  /** How deep blocks, includes and substitutions may nest, and how many bytes a document may expand to. */
  readonly limits: { readonly nesting: number; readonly size: number };
}

/**
 * - `syntax`: markup that is wrong.
 * - `reference`: a link target or a file that is missing or ambiguous.
 * - `unknown`: an option or a substitution that nothing defines, unless an extension does.
 * - `unsupported`: valid markup that is shown as its source.
 * - `default-role`: text in single backticks, where no default role is set.
 */
export type ProblemKind = "syntax" | "reference" | "unknown" | "unsupported" | "default-role";

export interface Problem {
  readonly kind: ProblemKind;
  readonly position: Span;
  readonly problem: string;
  readonly cure: string;
  /** The file whose absence is the problem. */
  readonly missingFile?: string | undefined;
  /** A name that was not found, and those that would have been, from which to suggest one. */
  readonly spelling?: { readonly name: string; readonly known: () => Iterable<string> };
}

/** A place that other documents can link to. */
export interface Label {
  /** In lowercase, with single spaces. */
  readonly name: string;
  readonly id: string;
  /** The title or caption that follows the label, if one does. */
  readonly title: string | undefined;
  readonly position: Span;
}

/** Source text that a tool cannot edit freely, because markup depends on its width or its spelling. */
export type Constraint =
  /** One line of a table cell, followed by `room` spare columns. */
  | { readonly kind: "cell"; readonly position: Span; readonly room: number }
  /** A section title, whose underline has `room` spare columns. */
  | { readonly kind: "title"; readonly position: Span; readonly room: number }
  /** Text that a reference and its target must spell alike. */
  | { readonly kind: "name"; readonly position: Span };

export interface RstComment {
  /** What follows the two periods. */
  readonly text: string;
  readonly position: Span;
  /** The lines from just below the comment to the end of the next visible block at its level, if there is one. */
  nextBlock?: { readonly firstLine: number; readonly lastLine: number };
}

export interface RstDocument {
  /** Links within the document are resolved. Those to other documents carry `data.reference`, and no URL. */
  readonly tree: Root;
  readonly problems: readonly Problem[];
  readonly labels: ReadonlyMap<string, Label>;
  /** The fields that stand before the title, and those of `meta` directives. */
  readonly metadata: ReadonlyMap<string, string>;
  readonly constraints: readonly Constraint[];
}
