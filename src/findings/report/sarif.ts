import { createHash } from "node:crypto";
import { groupBy } from "../../text/ordering.js";
import { SourceFile } from "../../text/source-file.js";
import { urlOfPath } from "../../text/url.js";
import type { Finding } from "../finding.js";
import { ruleUrl } from "../rule-url.js";
import { withoutManualLinks, type RuleInfo } from "../rule.js";
import { lineFingerprints } from "./fingerprints.js";
import { jsonText } from "./json.js";

export interface SarifOptions {
  /** The rules that ran. */
  readonly rules: readonly RuleInfo[];
  /** The version of qlpress. */
  readonly version: string;
  /** What leads from the repository's root to the workspace's, as `a/b/`. */
  readonly folder: string;
  /** The file that a finding points at, if it can be read. */
  readonly sourceOf: (file: string) => SourceFile | undefined;
}

/** GitHub's limit on the characters in a rule's description. */
const LONGEST_DESCRIPTION = 1024;

/** The findings as a SARIF 2.1.0 log, with the properties that GitHub's code scanning requires. */
export function sarifReport(findings: readonly Finding[], options: SarifOptions): string {
  const { version, folder, sourceOf } = options;
  const rules = [...new Map(options.rules.map((rule) => [rule.id, rule])).values()];
  const results = [...groupBy(findings, (finding) => finding.file)].flatMap(([file, own]) => {
    const source = sourceOf(file) ?? SourceFile.fromText(file, "");
    const lineHash = lineFingerprints(source);
    const artifactLocation = { uri: urlOfPath(folder + file), uriBaseId: "%SRCROOT%" };
    const findingHash = findingFingerprints();
    return own.map((finding) => ({
      ruleId: finding.rule,
      ruleIndex: rules.findIndex((rule) => rule.id === finding.rule),
      level: finding.severity,
      message: { text: withoutLiveLinks(finding.message) },
      locations: [{ physicalLocation: { artifactLocation, region: regionOf(finding, source) } }],
      partialFingerprints: { primaryLocationLineHash: lineHash(finding.line), "finding/v1": findingHash(finding) },
    }));
  });
  const driver = { name: "qlpress", semanticVersion: version, rules: rules.map(describeRule) };
  const run = { tool: { driver }, columnKind: "utf16CodeUnits", results };
  return jsonText({ $schema: "https://json.schemastore.org/sarif-2.1.0.json", version: "2.1.0", runs: [run] });
}

/** The text that the problem quotes, if the finding points at it. Otherwise, the rest of the line. */
function regionOf({ line, column, problem }: Finding, source: SourceFile): object {
  const rest = source.lineText(line).slice(column - 1);
  const quoted = problem.split('"').find((part, index) => index % 2 === 1 && part && rest.startsWith(part));
  return { startLine: line, startColumn: column, endLine: line, endColumn: column + ((quoted ?? rest).length || 1) };
}

/** Tells apart the findings of one line. It holds no position, so it stays the same when lines move. */
function findingFingerprints(): (finding: Finding) => string {
  const counts = new Map<string, number>();
  return ({ file, rule, problem }) => {
    const hash = createHash("sha256").update([file, rule, problem].join("\0")).digest("hex").slice(0, 16);
    counts.set(hash, (counts.get(hash) ?? 0) + 1);
    return `${hash}:${counts.get(hash)}`;
  };
}

function describeRule({ id, summary, reason }: RuleInfo): object {
  const markdown = withoutManualLinks(reason);
  const [firstParagraph = markdown] = markdown.split("\n\n");
  return {
    id,
    shortDescription: { text: shortened(summary) },
    fullDescription: { text: shortened(firstParagraph) },
    help: { text: markdown, markdown },
    helpUri: ruleUrl(id),
  };
}

function shortened(text: string): string {
  return text.length > LONGEST_DESCRIPTION ? `${text.slice(0, LONGEST_DESCRIPTION - 1)}…` : text;
}

/** SARIF reads `[text](target)` as a link even in plain text, and a message quotes what users wrote. */
function withoutLiveLinks(message: string): string {
  return message.includes("](") ? message.replace(/[\\[\]]/g, "\\$&") : message;
}
