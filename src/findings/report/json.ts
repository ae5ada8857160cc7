import type { Finding } from "../finding.js";

/** A finding as the JSON outputs give it. */
export function findingData({ fix, ...finding }: Finding): Omit<Finding, "fix"> & { fixable: boolean } {
  return { ...finding, fixable: fix !== undefined };
}

/** The findings as a JSON document, with whatever else a command has to say. */
export function jsonReport(findings: readonly Finding[], more: object = {}): string {
  return `${JSON.stringify({ findings: findings.map(findingData), ...more }, null, 2)}\n`;
}
