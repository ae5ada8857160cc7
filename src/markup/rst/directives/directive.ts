import type { BlockContent } from "mdast";
import { identifierFor } from "../names.js";
import type { Parser } from "../parser.js";
import type { Line, Span } from "../source.js";

/** One use of a directive, cut into its parts. */
export interface DirectiveCall {
  readonly name: string;
  /** What follows the two colons, on one line. */
  readonly argument: string;
  /** The same as lines, from which to read inline markup. */
  readonly argumentLines: readonly Line[];
  readonly options: ReadonlyMap<string, string>;
  readonly optionLines: ReadonlyMap<string, readonly Line[]>;
  readonly content: readonly Line[];
  /** All of it, as it was written. */
  readonly lines: readonly Line[];
  readonly position: Span;
  /** The position of the argument, or else of the directive's first line: the place for a message. */
  readonly head: Span;
  /** Reports that the directive is wrong, and returns a block that shows its source. */
  readonly fail: (problem: string, cure: string, at?: Span) => BlockContent[];
}

export interface Directive {
  /** With `word`, the argument is optional and has no spaces. Without this, the content can start after the colons. */
  readonly argument?: "required" | "optional" | "word";
  /** The names of its options, or `any`. Where there are some, `class` and `name` are also allowed, and need no code. */
  readonly options?: readonly string[] | "any";
  /** Without this, it takes no content. */
  readonly content?: "required" | "optional";
  run(call: DirectiveCall, parser: Parser): BlockContent[];
}

/** The value of an option that takes a whole number. */
export function numberOption(call: DirectiveCall, name: string, parser: Parser): number | undefined {
  const value = call.options.get(name);
  if (value === undefined) return undefined;
  if (/^-?\d{1,9}$/.test(value)) return Number(value);
  parser.report(
    "syntax",
    call.optionLines.get(name) ?? call.head,
    `The option "${name}" has the value "${value}".`,
    "Give it a whole number.",
  );
  return undefined;
}

export function classNames(written: string): string[] {
  return written.split(/\s+/).map(identifierFor).filter(Boolean);
}
