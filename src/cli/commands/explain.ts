import type { Command } from "commander";
import type { Colors } from "picocolors/types.js";
import { UsageError } from "../../findings/errors.js";
import { ruleUrl } from "../../findings/rule-url.js";
import { withoutManualLinks, type RuleExample, type RuleInfo } from "../../findings/rule.js";
import { loadAllRules } from "../../lint/features.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/phrasing.js";
import { withExamples, type Context } from "../command.js";

export function define(command: Command, { terminal }: Context): void {
  withExamples(command, "explain note-category", "explain")
    .argument("[rule]", "the id of a rule (default: list every rule)")
    .action(async (id: string | undefined) => {
      const rules = await loadAllRules();
      terminal.out(id === undefined ? listRules(rules) : describeRule(findRule(rules, id), terminal.colors));
    });
}

function findRule(rules: readonly RuleInfo[], id: string): RuleInfo {
  const rule = rules.find((each) => each.id === id);
  if (rule) return rule;
  const guess = nearest(
    id,
    rules.map((each) => each.id),
  );
  const suggestion = guess ? `Did you mean ${quote(guess)}?` : 'Run "qlpress explain" to list the rules.';
  throw new UsageError(`There is no rule ${quote(id)}. ${suggestion}`);
}

function listRules(rules: readonly RuleInfo[]): string {
  const width = Math.max(...rules.map(({ id }) => id.length));
  return rules.map(({ id, summary }) => `${id.padEnd(width)}  ${summary}\n`).join("");
}

function describeRule({ id, summary, reason, examples }: RuleInfo, colors: Colors): string {
  const paragraphs = [
    `${colors.bold(id)}: ${summary}`,
    withoutManualLinks(reason),
    ...examples.flatMap((example) => describeExample(example, colors)),
    `To change this rule's severity, or to turn it off, set "rules" in qlpress.yml.\nManual: ${ruleUrl(id)}`,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

function describeExample({ title, files, finds, fixed }: RuleExample, colors: Colors): string[] {
  const verdict = { error: colors.red("Error."), warning: colors.yellow("Warning."), none: colors.green("Correct.") };
  const show = (shown: RuleExample["files"]): string[] =>
    Object.entries(shown).map(([file, text]) => `  ${colors.dim(file)}\n${text.trimEnd().replace(/^/gm, "  │ ")}`);
  return [
    `${verdict[finds ?? "none"]} ${title}:`,
    ...show(files),
    ...(fixed ? ['After "lint --fix":', ...show(fixed)] : []),
  ];
}
