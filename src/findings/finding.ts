import type { InputFault, Location } from "../text/input-fault.js";
import { compareText } from "../text/ordering.js";
import { printable } from "../text/phrasing.js";
import type { TextEdit } from "../text/source-file.js";
import type { RuleId } from "./rule-ids.js";
import { ruleUrl } from "./rule-url.js";

export type Severity = "error" | "warning";

/** A change that `lint --fix` can make, because it is the only correct one. */
export interface Fix {
  /** Edits to the finding's file. */
  readonly edits?: readonly TextEdit[];
  /** A new path for the finding's file. */
  readonly renameTo?: string;
}

/** Something wrong at one place in a file, as a rule or a parser reports it. */
export interface Fault extends Location {
  readonly severity: Severity;
  /** What was found, as a sentence. */
  readonly problem: string;
  /** The suggestion: what to do about it, as a sentence. */
  readonly cure: string;
  readonly fix?: Fix | undefined;
}

/** A fault with the rule that found it. */
export interface Finding extends Fault {
  readonly rule: RuleId;
  /** The problem and then the suggestion. */
  readonly message: string;
  /** The address of the rule's entry in the manual. */
  readonly url: string;
}

export function toFinding(rule: RuleId, { file, line, column, severity, fix, ...words }: Fault): Finding {
  const [problem, cure] = [printable(words.problem), printable(words.cure)];
  const message = `${problem} ${cure}`;
  return { file, line, column, rule, severity, message, problem, cure, url: ruleUrl(rule), ...(fix && { fix }) };
}

export function faultOf({ file, line, column, problem, cure }: InputFault, severity: Severity = "error"): Fault {
  return { file, line, column, severity, problem, cure };
}

/** The findings in a stable order, each once. */
export function sortFindings(findings: readonly Finding[]): Finding[] {
  const sorted = findings.toSorted(compareFindings);
  return sorted.filter((finding, index) => index === 0 || compareFindings(finding, sorted[index - 1] ?? finding) !== 0);
}

/** Whether these findings call for exit status 1. */
export function fails(findings: readonly Finding[], strict = false): boolean {
  return findings.some((finding) => strict || finding.severity === "error");
}

function compareFindings(left: Finding, right: Finding): number {
  return (
    compareText(left.file, right.file) ||
    left.line - right.line ||
    left.column - right.column ||
    compareText(left.rule, right.rule) ||
    compareText(left.message, right.message)
  );
}
