import { printable } from "../../text/phrasing.js";
import type { Finding } from "../finding.js";
import { explainCommand } from "../rule-url.js";

/** How many annotations of one severity GitHub shows for a step. */
const MOST_ANNOTATIONS = 10;

/** The findings as workflow commands. `folder` leads from the repository's root to the workspace's, as `a/b/`. */
export function githubReport(findings: readonly Finding[], folder: string): string {
  const commands = findings.map(({ file, line, column, severity, rule, problem, cure }) => {
    const properties = `file=${escapeProperty(folder + file)},line=${line},col=${column},title=${rule}`;
    // The log shows a command's message without its properties, so the place gets a line of its own.
    const place = asLogText(`${printable(folder + file)}:${line}:${column} ${rule}`);
    return `${place}\n::${severity} ${properties}::${escapeData(`${problem}\n${cure}\nSee: ${explainCommand(rule)}`)}\n`;
  });
  const errors = findings.filter((finding) => finding.severity === "error").length;
  if (Math.max(errors, findings.length - errors) > MOST_ANNOTATIONS) {
    commands.push(`GitHub annotates at most ${MOST_ANNOTATIONS} errors and as many warnings. This log has them all.\n`);
  }
  return commands.join("");
}

/** Text in which a runner finds no workflow command. A runner obeys `::` at the start of a line, and the older `##[` anywhere. */
export function asLogText(text: string): string {
  return text.replace(/^([^\S\n]*):(?=:)/gm, "$1: ").replaceAll("##[", "## [");
}

const COMMAND_NAMES =
  "add-mask|add-matcher|add-path|debug|echo|endgroup|error|group|internal-set-repo-path|notice|remove-matcher|" +
  "save-state|set-env|set-output|stop-commands|warning";
const COMMAND_START = new RegExp(
  String.raw`^[^\S\r\n]*:(?=:(?:${COMMAND_NAMES})[ :])|##(?=\[(?:${COMMAND_NAMES})[ \]])`,
  "gim",
);

/** As `asLogText`, for a document that may be piped to another program: C++ such as `::std::max` stays as it is. */
export function withoutWorkflowCommands(text: string): string {
  return text.replace(COMMAND_START, "$& ");
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
