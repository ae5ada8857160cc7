import type { SourceFile } from "../../text/source-file.js";

const WINDOW = 100;
const MULTIPLIER = 37n;
const END_OF_FILE = "\uFFFF";

/**
 * For each line of a file, the `primaryLocationLineHash` by which code scanning follows an alert from run to run. This
 * is the hash that GitHub's upload action computes, since that action warns about any other.
 */
export function lineFingerprints(source: SourceFile): (line: number) => string {
  const text = source.text.replace(/[ \t]/g, "") + END_OF_FILE;
  const counts = new Map<string, number>();
  let start = 0;
  const windows = text.split("\n").map((line) => {
    const window = text.slice(start, start + WINDOW);
    const occurrence = (counts.get(window) ?? 0) + 1;
    counts.set(window, occurrence);
    start += line.length + 1;
    return { window, occurrence };
  });
  return (line) => {
    const { window = "", occurrence = 1 } = windows[line - 1] ?? {};
    return `${hashOf(window.padEnd(WINDOW, "\0"))}:${occurrence}`;
  };
}

function hashOf(window: string): string {
  const units = window.split("").map((unit) => BigInt(unit.charCodeAt(0)));
  return units.reduce((hash, unit) => BigInt.asUintN(64, hash * MULTIPLIER + unit), 0n).toString(16);
}
