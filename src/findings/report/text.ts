import type { Colors } from "picocolors/types.js";
import { count, printable } from "../../text/phrasing.js";
import type { Finding } from "../finding.js";
import { explainCommand } from "../rule-url.js";

export interface TextReportOptions {
  readonly colors: Colors;
  /** The text of the line that a finding points at, if the file can be read. */
  readonly lineOf: (finding: Finding) => string | undefined;
}

const EXCERPT_WIDTH = 100;

/** Each finding with its problem, its suggestion, and the source line with a caret. */
export function textReport(findings: readonly Finding[], { colors, lineOf }: TextReportOptions): string {
  const blocks = findings.map((finding) => {
    const { file, line, column, severity, rule, problem, cure } = finding;
    const tint = severity === "error" ? colors.red : colors.yellow;
    const place = colors.bold(`${printable(file)}:${line}:${column}`);
    const lines = [`${place} ${tint(severity)} ${colors.dim(rule)}`, `  ${problem}`, `  ${cure}`];
    const source = lineOf(finding);
    if (source?.trim()) {
      const { text, caret } = excerpt(source, column - 1);
      const gutter = (label: string): string => colors.dim(`  ${label.padStart(String(line).length + 2)} │ `);
      lines.push(gutter(String(line)) + text, gutter("") + " ".repeat(caret) + tint("^"));
    }
    lines.push(colors.dim(`  See: ${explainCommand(rule)}`));
    return `${lines.join("\n")}\n\n`;
  });
  return blocks.join("");
}

/** "2 errors and 1 warning. ..." or "No problems found." */
export function findingCounts(findings: readonly Finding[]): string {
  if (findings.length === 0) return "No problems found.";
  const amounts = (["error", "warning"] as const).flatMap((severity) => {
    const amount = findings.filter((finding) => finding.severity === severity).length;
    return amount > 0 ? [count(amount, severity)] : [];
  });
  const fixable = findings.filter((finding) => finding.fix).length;
  return `${amounts.join(" and ")}.${fixable > 0 ? ` "qlpress lint --fix" can fix ${fixable}.` : ""}`;
}

/** The part of a line around `index`, since a note is often one very long line. */
function excerpt(line: string, index: number): { text: string; caret: number } {
  const start = Math.max(0, Math.min(index - EXCERPT_WIDTH / 2, line.length - EXCERPT_WIDTH));
  const end = start + EXCERPT_WIDTH;
  const show = (part: string): string => printable(part.replaceAll("\t", " "));
  const before = (start > 0 ? "…" : "") + show(line.slice(start, index));
  return { text: before + show(line.slice(index, end)) + (end < line.length ? "…" : ""), caret: [...before].length };
}
