import { toFinding, type Fault, type Finding, type Severity } from "./finding.js";
import type { RuleId } from "./rule-ids.js";

type Files = Readonly<Record<string, string>>;

/** A small workspace that is both a test of a rule and a part of its manual entry. */
export interface RuleExample {
  readonly title: string;
  /** The files that the example is about. */
  readonly files: Files;
  /** Files that the example needs, but that the manual need not show. */
  readonly beside?: Files;
  /** Makes this an example of `check`: these files and `beside` are committed, and `files` are the change. */
  readonly base?: Files;
  /** What the rule reports. Left out for an example that is right. */
  readonly finds?: Severity;
  /** `files` after `lint --fix`. */
  readonly fixed?: Files;
}

export interface RuleInfo {
  readonly id: RuleId;
  /** What the rule asks for, in one sentence. */
  readonly summary: string;
  /** Why it matters, in Markdown. */
  readonly reason: string;
  readonly examples: readonly RuleExample[];
}

export interface Rule<Subject> extends RuleInfo {
  check(subject: Subject): Iterable<Fault>;
}

export function runRules<Subject>(rules: readonly Rule<Subject>[], subject: Subject): Finding[] {
  return rules.flatMap((rule) => Array.from(rule.check(subject), (fault) => toFinding(rule.id, fault)));
}

/** A rule's reason for a reader outside the manual, where its relative links would lead nowhere. */
export function withoutManualLinks(reason: string): string {
  return reason.replace(/\[([^\]]+)\]\((?!https:)[^)]*\)/g, "$1");
}
