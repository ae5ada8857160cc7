import type { Root } from "mdast";
import type { FaultLog } from "./fault-log.js";
import type { Span } from "./source.js";

/** A file that a directive names. */
export interface IncludedFile {
  readonly path: string;
  readonly text: string;
}

export interface RstOptions {
  /** The name that positions in the text carry as their `file`. */
  readonly path: string;
  /** Receives the faults of the document. */
  readonly faults: FaultLog;
  /** Supplies a file that a directive names, as markup or as data, or reports why not. The parser reads no file itself. */
  readonly readFile: (reference: string, isMarkup: boolean, position: Span) => IncludedFile | undefined;
  /** Whether an extension may define options and substitutions, so that an unknown one is only a warning. */
  readonly isExtended?: boolean | undefined;
  /** The language of code blocks that name none. */
  readonly language?: string | undefined;
  /** The role of text in single backticks. */
  readonly defaultRole?: string | undefined;
  /** Markup that a project puts before and after the text of every document. */
  readonly prolog?: IncludedFile | undefined;
  readonly epilog?: IncludedFile | undefined;
  /** Plain text for substitutions that the document does not define, such as `|version|`, where it is known. */
  readonly substitutions?: ReadonlyMap<string, string | undefined> | undefined;
  /** How deep blocks, includes and substitutions may nest, and how many bytes a document may expand to. */
  readonly limits: { readonly nesting: number; readonly size: number };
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
  readonly labels: ReadonlyMap<string, Label>;
  /** The fields before the title, and those of `meta` directives. */
  readonly metadata: ReadonlyMap<string, string>;
  readonly constraints: readonly Constraint[];
}
