import type { Scratch } from "../support/scratch.js";

export function titled(title: string, body = "") {
  return `${title}\n${"=".repeat(title.length)}\n\n${body}\n`;
}

export function toctree(...entries: string[]) {
  const [options, pages] = [true, false].map((wanted) => entries.filter((entry) => entry.startsWith(":") === wanted));
  return `${[".. toctree::", ...options, "", ...pages].join("\n   ")}\n\n`;
}

/** The findings of a command, each as "file:line severity rule". */
export async function found(workspace: Scratch, ...command: string[]) {
  return (await workspace.findings(...command)).map(
    ({ file, line, severity, rule }) => `${file}:${line} ${severity} ${rule}`,
  );
}
