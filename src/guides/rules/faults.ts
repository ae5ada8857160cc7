import type { Fault, Severity } from "../../findings/finding.js";
import { nearest } from "../../text/nearest.js";
import type { GuideProblem } from "../project/document.js";
import type { Span } from "../../markup/rst/index.js";

/** Looking for a near name takes as long as there are names, so a page that is full of faults gets only some. */
const MOST_SUGGESTIONS = 50;
const LONGEST_SENTENCE = 400;

export function faultAt({ file, start }: Span, severity: Severity, problem: string, cure: string): Fault {
  return { file, line: start.line, column: start.column, severity, problem: shortened(problem), cure: shortened(cure) };
}

/** The problems that `severityOf` gives a severity, as faults. */
export function faultsOf(
  problems: readonly GuideProblem[],
  severityOf: (problem: GuideProblem) => Severity | false,
): Fault[] {
  let suggestions = 0;
  return problems.flatMap((each) => {
    const severity = severityOf(each);
    if (!severity) return [];
    const { position, problem, cure, spelling } = each;
    const guess = spelling && suggestions++ < MOST_SUGGESTIONS ? suggest(spelling.name, spelling.known()) : undefined;
    return faultAt(position, severity, problem, guess ? `Did you mean "${guess}"? ${cure}` : cure);
  });
}

function suggest(name: string, known: Iterable<string>): string | undefined {
  return name.length > LONGEST_SENTENCE ? undefined : nearest(name, known, Math.min(Math.ceil(name.length / 4), 4));
}

/** A message quotes names, and a stray backtick can make a whole paragraph one. */
function shortened(sentence: string): string {
  return sentence.length > LONGEST_SENTENCE
    ? `${sentence.slice(0, LONGEST_SENTENCE / 2)}…${sentence.slice(-LONGEST_SENTENCE / 2)}`
    : sentence;
}
