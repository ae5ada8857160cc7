import { Option } from "commander";
import type { Finding } from "../findings/finding.js";
import { jsonReport } from "../findings/report/json.js";
import { tally, textReport } from "../findings/report/text.js";
import type { LintResult } from "../lint/run.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Terminal } from "./terminal.js";

const FORMATS = ["text", "json"] as const;
export type FindingsFormat = (typeof FORMATS)[number];

export function formatOption(): Option {
  return new Option("--format <format>", "how to print the findings").choices(FORMATS);
}

export interface PrintOptions {
  readonly format: FindingsFormat | undefined;
  /** More keys for the JSON document. */
  readonly data?: object;
  /** Lines for people, between the findings and their tally. */
  readonly remarks?: string;
}

/** Prints the outcome of `lint` or `check` to standard output. */
export async function printFindings(
  terminal: Terminal,
  workspace: Workspace,
  { findings }: LintResult,
  { format = "text", data, remarks = "" }: PrintOptions,
): Promise<void> {
  if (format === "json") terminal.out(jsonReport(findings, data));
  else terminal.out(`${findingsAsText(terminal, workspace, findings)}${remarks}${tally(findings)}\n`);
}

/** Findings for people, each with its source line. */
export function findingsAsText({ colors }: Terminal, { files }: Workspace, findings: readonly Finding[]): string {
  const lineOf = ({ file, line, rule }: Finding): string | undefined => {
    // These are about a file as a whole, and a caret under its first line would mislead.
    if (/^note-(path|name|date|required)$|-orphan$/.test(rule)) return undefined;
    const source = attempt(() => files.read(file, LIMITS.document));
    return source instanceof InputFault ? undefined : source.lineText(line);
  };
  return textReport(findings, { colors, lineOf });
}
