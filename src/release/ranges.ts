import satisfies from "semver/functions/satisfies.js";

/** A dependency's move from the versions that it had to a new one. */
export interface Move {
  /** Its manifest's version, and its last release if it had one. */
  readonly from: readonly string[];
  readonly to: string;
}

/** Whether a range stands for whichever version the workspace has, so that it is pinned when the pack is published. */
export function followsWorkspace(range: string): boolean {
  return /^([\^~]?\$\{workspace\}|workspace:[*^~])$/.test(range);
}

/** The range to write in place of one that `move` leaves; undefined if it does not leave it. */
export function rewrittenRange(written: string, { from, to }: Move): string | undefined {
  const [, protocol = "", range = ""] = /^(workspace:)?(.*)$/s.exec(written) ?? [];
  const takes = (version: string): boolean => satisfies(version, range, { includePrerelease: true });
  if (followsWorkspace(written) || takes(to) || !from.some(takes)) return undefined;

  // `1.x` and `1.2.*` keep their shape.
  const parts = to.split(".");
  if (/^\d+(\.\d+)?(\.[xX*])*$/.test(range)) return protocol + range.replace(/\d+/g, () => parts.shift() ?? "");
  // No operator of a compound range, nor `<`, would take in the new version.
  const operator = /^((?:[\^~=]|<=|~>)?\s*v?)\d[\w.+-]*$/.exec(range)?.[1] ?? "^";
  return protocol + operator + to;
}
