import fs from "node:fs";
import { remark } from "remark";
import { expect, test } from "vitest";
import { toFinding, type Severity } from "../../src/findings/finding.js";
import { appendStepSummary } from "../../src/github/step-summary.js";
import { scratch } from "../support/scratch.js";

const finding = (text: string, severity: Severity = "error") =>
  toFinding("note-list", { file: text, line: 1, column: 1, severity, problem: text, cure: "Mend it." });

function summaryOf(findings: ReturnType<typeof finding>[], remarks: string[] = []) {
  const file = scratch().path("summary.md");
  appendStepSummary(file, { findings, releases: [], diff: { changes: [], suites: [] }, remarks, folder: "" });
  return fs.readFileSync(file, "utf8");
}

test("users' text stays text", () => {
  const text = "</table>\n\n# [a](b) <img src=x>";
  const summary = summaryOf([finding(text)], [text]);
  expect(
    remark()
      .parse(summary)
      .children.map((node) => node.type),
  ).toEqual(["heading", "html", "html"]);
  expect(summary.match(/<img|<\/table>/g)).toEqual(["</table>"]);
});

test("the summary stays under GitHub's 1 MiB, with errors first, and says what it left out", () => {
  const summary = summaryOf([...Array(3000).fill(finding("é".repeat(200), "warning")), finding("the error")]);
  expect(Buffer.byteLength(summary)).toBeLessThan(1024 * 1024);
  expect(summary).toContain("the error");
  const leftOut = Number(/The log has ([\d,]+) more rows/.exec(summary)![1]!.replace(",", ""));
  expect(summary.match(/<tr><td>/g)!.length + leftOut).toBe(3001);
});
