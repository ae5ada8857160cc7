import satisfies from "semver/functions/satisfies.js";

/** A dependency's move from the versions that it had to a new one. */
export interface Move {
  /** Its manifest's version, and its last release if it had one. */
  readonly from: readonly string[];
  readonly to: string;
  /** Whether the pack that requires it is in lockstep with it. */
  readonly isLockstep?: boolean;
}

/** Whether a range means whichever version the workspace has, so that it is pinned when the pack is published. */
export function followsWorkspace(range: string): boolean {
  return /^([\^~]?\$\{workspace\}|workspace:[*^~])$/.test(range);
}

/**
 * The range to write in place of one that no longer includes the dependency; undefined if it still does. In lockstep,
 * an exact version always follows, and so does a range that starts at the old version.
 */
export function rewrittenRange(written: string, { from, to, isLockstep }: Move): string | undefined {
  const [, protocol = "", range = ""] = /^(workspace:)?(.*)$/s.exec(written) ?? [];
  const [, operator, version = ""] = /^((?:[\^~=]|[<>]=|~>)?\s*v?)(\d[\w.+-]*)$/.exec(range) ?? [];
  const takes = (each: string): boolean => satisfies(each, range, { includePrerelease: true });
  const isPin = /^=?\s*v?\d+\.\d+\.\d[\w.+-]*$/.test(range);
  const followsAnyway = isLockstep && (isPin || from.includes(version));
  if (!followsAnyway && (followsWorkspace(written) || takes(to) || !from.some(takes))) return undefined;

  // `1.x` and `1.2.*` keep their shape.
  const parts = to.split(".");
  if (/^\d+(\.\d+)?(\.[xX*])*$/.test(range)) return protocol + range.replace(/\d+/g, () => parts.shift() ?? "");
  // No operator of a compound range, nor `<`, would include the new version.
  return protocol + (operator ?? "^") + to;
}
