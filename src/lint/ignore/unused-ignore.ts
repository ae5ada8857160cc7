import type { Fault, Finding } from "../../findings/finding.js";
import { silences, type IgnoreComment } from "../../findings/ignore-comments.js";
import { isBranchRule, RULE_IDS, type RuleId } from "../../findings/rule-ids.js";
import type { Rule } from "../../findings/rule.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/phrasing.js";

interface CommentUse {
  readonly comment: IgnoreComment;
  /** The findings in the comment's file, before any was silenced. */
  readonly findings: readonly Finding[];
  readonly rulesThatRan: ReadonlySet<RuleId>;
}

const guide = (text: string): Record<string, string> => ({ "docs/index.md": `# Models\n\n${text}\n` });

export const unusedIgnore: Rule<CommentUse> = {
  id: "unused-ignore",
  summary: "A `qlpress-ignore` comment silences a finding.",
  reason:
    "A comment that silences nothing is misspelled, misplaced or out of date, and it could hide a real problem " +
    "later. See [Silence a finding](../configuration.md#silence-a-finding).",
  examples: [
    {
      title: "The comment silences a British spelling",
      files: guide("<!-- qlpress-ignore american-english -- a product's name -->\nThis models the Colour Studio API."),
    },
    {
      title: "The next block has no such finding",
      files: guide("<!-- qlpress-ignore guide-link -->\nThis models the Canvas API."),
      finds: "warning",
    },
  ],

  *check(use): Iterable<Fault> {
    const { file, line, column, rules } = use.comment;
    const messages = rules.length > 0 ? rules.map((name) => messageFor(name, use)) : [NO_RULE];
    for (const message of messages) if (message) yield { file, line, column, severity: "warning", ...message };
  },
};

type Message = Pick<Fault, "problem" | "cure">;

const NO_RULE: Message = {
  problem: "This comment names no rule, so it silences nothing.",
  cure: 'Add the rule, as in "qlpress-ignore guide-link".',
};

function messageFor(name: string, { comment, findings, rulesThatRan }: CommentUse): Message | undefined {
  const rule = RULE_IDS.find((id) => id === name);
  if (!rule) {
    const guess = nearest(name, RULE_IDS);
    const cure = guess ? `Did you mean ${quote(guess)}?` : 'Name a rule, and put "--" before a reason.';
    return { problem: `There is no rule ${quote(name)}.`, cure };
  }
  if (rule === "note-required") {
    return { problem: "A comment cannot waive a change note.", cure: "Remove it, and label the pull request." };
  }
  // These findings depend on the branch, so a comment that one branch needed is unused on all the others.
  if (isBranchRule(rule) || !rulesThatRan.has(rule)) return undefined;
  if (findings.some((finding) => finding.rule === rule && silences(comment, finding))) return undefined;
  return {
    problem: `This comment silences no finding of ${quote(rule)}.`,
    cure: "Remove it, or move it directly above the block that has the finding.",
  };
}
