import type { Finding } from "../finding.js";

/** A finding as the JSON outputs give it. */
export function findingData({ fix, ...finding }: Finding): Omit<Finding, "fix"> & { fixable: boolean } {
  return { ...finding, fixable: fix !== undefined };
}

/** The findings as a JSON document, with whatever else a command has to say. */
export function jsonReport(findings: readonly Finding[], more: object = {}): string {
  return jsonText({ findings: findings.map(findingData), ...more });
}

// JSON.stringify leaves these as they are, but a terminal obeys the control characters, and a runner obeys `##[`.
const UNSAFE = /[\u007F-\u009F\u2028\u2029\u202A-\u202E\u2066-\u2069]|(?<=##)\[/g;

/** A value as JSON that is safe to print in a terminal or in an action's log. */
export function jsonText(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, null, 2).replace(UNSAFE, escape)}\n`;
}
