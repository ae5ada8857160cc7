import type { Fault } from "../../findings/finding.js";
import { nearest } from "../../text/nearest.js";
import type { Span } from "./source.js";

/**
 * - `syntax`: markup that is wrong.
 * - `reference`: a link target or a file that is missing or ambiguous.
 * - `unsupported`: valid markup that is not shown as its author meant it.
 * - `default-role`: text in single backticks, where no default role is set.
 */
export type FaultKind = "syntax" | "reference" | "unsupported" | "default-role";

export interface FaultDetails extends Partial<Pick<Fault, "severity" | "fix">> {
  /** Finds the name that the author probably meant. */
  readonly suggest?: () => string | undefined;
}

const MOST_SUGGESTIONS = 100;
const LONGEST_SENTENCE = 400;

/** The faults of one document, in the order in which they were found. */
export class FaultLog {
  readonly entries: [FaultKind, Fault][] = [];

  /** A suggestion takes a search through all names, so a page with very many faults gets only some. */
  get maySuggest(): boolean {
    return this.entries.length < MOST_SUGGESTIONS;
  }

  report(kind: FaultKind, { file, start }: Span, problem: string, cure: string, details: FaultDetails = {}): Fault {
    const { suggest, fix, severity = kind === "syntax" || kind === "reference" ? "error" : "warning" } = details;
    const name = this.maySuggest ? suggest?.() : undefined;
    const words = { problem: shortened(problem), cure: shortened(name ? `Did you mean "${name}"? ${cure}` : cure) };
    const fault = { file, line: start.line, column: start.column, severity, fix, ...words };
    this.entries.push([kind, fault]);
    return fault;
  }

  of(wanted: FaultKind): Fault[] {
    return this.entries.flatMap(([kind, fault]) => (kind === wanted ? fault : []));
  }
}

/** The known name that `name` is most likely a typo for. */
export function similarName(name: string, known: Iterable<string>): string | undefined {
  return name.length > LONGEST_SENTENCE ? undefined : nearest(name, known, Math.min(Math.ceil(name.length / 4), 4));
}

/** A message quotes names, and a stray backtick can turn a whole paragraph into a name. */
function shortened(sentence: string): string {
  return sentence.length > LONGEST_SENTENCE
    ? `${sentence.slice(0, LONGEST_SENTENCE / 2)}…${sentence.slice(-LONGEST_SENTENCE / 2)}`
    : sentence;
}
