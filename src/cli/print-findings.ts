import { Option } from "commander";
import type { Finding } from "../findings/finding.js";
import { asLogText, githubReport } from "../findings/report/github.js";
import { jsonReport } from "../findings/report/json.js";
import { findingCounts, textReport } from "../findings/report/text.js";
import { isAboutWholeFile } from "../findings/rule-ids.js";
import type { LintResult } from "../lint/run.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { SourceFile } from "../text/source-file.js";
import { packageVersion } from "../findings/installation.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Terminal } from "./terminal.js";

const FORMATS = ["text", "json", "github", "sarif"] as const;
export type FindingsFormat = (typeof FORMATS)[number];

export function formatOption(): Option {
  const description = "how to print the findings: by default github under GitHub Actions, else text";
  return new Option("--format <format>", description).choices(FORMATS);
}

export interface PrintOptions {
  readonly format: FindingsFormat | undefined;
  /** More keys for the JSON document. */
  readonly data?: object;
  /** Lines for people, between the findings and their counts. */
  readonly remarks?: string;
}

/** Prints the outcome of `lint` or `check` to standard output. */
export async function printFindings(
  terminal: Terminal,
  workspace: Workspace,
  { findings, rules }: LintResult,
  { format, data, remarks = "" }: PrintOptions,
): Promise<void> {
  const inActions = terminal.env["GITHUB_ACTIONS"] === "true";
  const folder = workspace.git.prefix;
  const closing = `${remarks}${findingCounts(findings)}\n`;
  const reports: Record<FindingsFormat, () => string | Promise<string>> = {
    text() {
      const text = findingsAsText(terminal, workspace, findings) + closing;
      return inActions ? asLogText(text) : text;
    },
    json: () => jsonReport(findings, data),
    github: () => githubReport(findings, folder) + asLogText(closing),
    sarif: async () =>
      (await import("../findings/report/sarif.js")).sarifReport(findings, {
        rules,
        folder,
        version: packageVersion(),
        sourceOf: (file) => sourceOf(workspace, file),
      }),
  };
  (terminal.outCommands ?? terminal.out)(await reports[format ?? (inActions ? "github" : "text")]());
}

/** Findings for people, each with its source line. */
export function findingsAsText({ colors }: Terminal, workspace: Workspace, findings: readonly Finding[]): string {
  const lineOf = ({ file, line, rule }: Finding): string | undefined =>
    isAboutWholeFile(rule) ? undefined : sourceOf(workspace, file)?.lineText(line);
  return textReport(findings, { colors, lineOf });
}

function sourceOf({ files }: Workspace, file: string): SourceFile | undefined {
  const source = attempt(() => files.read(file, LIMITS.document));
  return source instanceof InputFault ? undefined : source;
}
