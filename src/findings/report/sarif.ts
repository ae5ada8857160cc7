import { urlOfPath } from "../../text/url.js";
import type { Finding } from "../finding.js";
import type { RuleInfo } from "../rule.js";

export interface SarifOptions {
  /** The rules that ran. */
  readonly rules: readonly RuleInfo[];
  /** The version of qlpress. */
  readonly version: string;
  /** What leads from the repository's root to the workspace's, as `a/b/`. */
  readonly folder: string;
}

/** GitHub's code scanning takes no longer description of a rule. */
const LONGEST_DESCRIPTION = 1024;

/** The findings as a SARIF 2.1.0 log. */
export function sarifReport(findings: readonly Finding[], { rules, version, folder }: SarifOptions): string {
  const byId = new Map(rules.map((rule) => [rule.id, rule]));
  const ids = [...byId.keys()];
  const run = {
    tool: { driver: { name: "qlpress", semanticVersion: version, rules: [...byId.values()].map(describeRule) } },
    columnKind: "utf16CodeUnits",
    results: findings.map(({ file, line, column, rule, severity, message }) => ({
      ruleId: rule,
      ruleIndex: ids.indexOf(rule),
      level: severity,
      message: { text: withoutLiveLinks(message) },
      locations: [
        {
          physicalLocation: {
            artifactLocation: { uri: urlOfPath(folder + file), uriBaseId: "%SRCROOT%" },
            region: { startLine: line, startColumn: column },
          },
        },
      ],
    })),
  };
  const log = { $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] };
  return `${JSON.stringify(log, null, 2)}\n`;
}

function describeRule({ id, summary, reason }: RuleInfo): object {
  // A reason's links lead to other pages of the manual, which a viewer of the log does not have.
  const markdown = reason.replace(/\[([^\]]+)\]\((?!https:)[^)]*\)/g, "$1");
  const [firstParagraph = markdown] = markdown.split("\n\n");
  return {
    id,
    shortDescription: { text: summary },
    fullDescription: { text: firstParagraph.slice(0, LONGEST_DESCRIPTION) },
    help: { text: markdown, markdown },
  };
}

/** SARIF reads `[text](target)` as a link even in plain text, and a message quotes what users wrote. */
function withoutLiveLinks(message: string): string {
  return message.includes("](") ? message.replace(/[\\[\]]/g, "\\$&") : message;
}
