import type { Finding } from "../../findings/finding.js";
import { asLogText } from "../../findings/report/github.js";
import type { Workspace } from "../../workspace/workspace.js";
import { findingsAsText } from "../print-findings.js";
import type { Terminal } from "../terminal.js";

/** Help is what the `qhelp` commands print, so its faults go to standard error. */
export function printFaults(terminal: Terminal, workspace: Workspace, findings: readonly Finding[]): void {
  terminal.err(forLog(terminal, findingsAsText(terminal, workspace, findings)));
}

/** A sample could hold a line that GitHub Actions would take for a command. */
export function forLog({ env }: Terminal, text: string): string {
  return env["GITHUB_ACTIONS"] === "true" ? asLogText(text) : text;
}
