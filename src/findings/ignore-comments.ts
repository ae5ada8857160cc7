import type { Location } from "../text/input-fault.js";
import { groupBy } from "../text/ordering.js";
import type { Finding } from "./finding.js";
import { isAboutWholeFile } from "./rule-ids.js";

export const IGNORE_KEYWORD = "qlpress-ignore";

/** The first and last line of a block, counted from 1. */
export interface LineRange {
  readonly first: number;
  readonly last: number;
}

/** A `qlpress-ignore RULE` comment. */
export interface IgnoreComment extends Location {
  /** The rules as the comment spells them. */
  readonly rules: readonly string[];
  /** The block that the comment applies to. Undefined if nothing follows it. */
  readonly block: LineRange | undefined;
}

const IGNORE_COMMENT = /^\s*qlpress-ignore(?![\w-]):?([^]*)$/;
const START_OF_REASON = /\s--|:/;

/** The rules that a comment's text names, or undefined for an ordinary comment. A reason may follow `--` or a colon. */
export function ignoredRules(commentText: string): string[] | undefined {
  const [names] = IGNORE_COMMENT.exec(commentText)?.[1]?.split(START_OF_REASON, 1) ?? [];
  return names?.split(/[\s,]+/).filter(Boolean);
}

/** Whether `comment` silences `finding`. Only a label waives a note, since a comment would waive every later one too. */
export function silences({ file, rules, block }: IgnoreComment, finding: Finding): boolean {
  if (finding.file !== file || !rules.includes(finding.rule) || finding.rule === "note-required") return false;
  if (isAboutWholeFile(finding.rule)) return true;
  return block !== undefined && finding.line >= block.first && finding.line <= block.last;
}

export function withoutIgnored(findings: readonly Finding[], comments: readonly IgnoreComment[]): Finding[] {
  const byFile = groupBy(comments, (comment) => comment.file);
  return findings.filter((finding) => !byFile.get(finding.file)?.some((comment) => silences(comment, finding)));
}
