import path from "node:path";
import { pathToFileURL } from "node:url";
import { packageRoot } from "./installation.js";
import { RULES_BY_PAGE, type RuleId } from "./rule-ids.js";

const FOLDER = pathToFileURL(path.join(packageRoot(), "docs/rules")).href;

/** The address of a rule's entry in the manual. The manual has no public host, so this is the copy in the package. */
export function ruleUrl(rule: RuleId): string {
  const [page] = Object.entries<readonly RuleId[]>(RULES_BY_PAGE).find(([, rules]) => rules.includes(rule)) ?? [];
  return `${FOLDER}/${page}.md#${rule}`;
}

/** The command that prints the same entry in a terminal. */
export function explainCommand(rule: RuleId): string {
  return `qlpress explain ${rule}`;
}
