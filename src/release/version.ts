import SemVer from "semver/classes/semver.js";
import { LEVELS, type Level } from "../notes/index.js";
import { InputFault } from "../text/input-fault.js";
import { isMapping } from "../text/yaml.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";

export interface VersionFacts {
  /** The version in the manifest. */
  readonly current: string;
  readonly lastRelease: string | undefined;
  /** The level that the notes call for. */
  readonly level: Level;
  /** Whether a version below 1.0.0 rises one level less. */
  readonly lowersPreOne: boolean;
}

export interface NextVersion {
  readonly version: string;
  /** The level that was applied. */
  readonly level: Level;
  /** Why the version is not simply the last one raised by the notes' level. */
  readonly remark: string | undefined;
}

export function highestLevel(levels: readonly Level[]): Level {
  return LEVELS.findLast((level) => levels.includes(level)) ?? "patch";
}

/** The CodeQL CLI lowers the level below 1.0.0, and `versionPolicies` shows that a workspace is released with it. */
export function lowersPreOne(workspace: Workspace, pack: Pack): boolean {
  const { preOne } = workspace.config;
  return preOne ? preOne === "lowered" : workspace.workspaceFileOf(pack)?.versionPolicies !== undefined;
}

/** The suffix of a pack's development versions, as in `1.2.4-dev`. */
export function developmentSuffix(workspace: Workspace, pack: Pack): string {
  const data = pack.manifest instanceof InputFault ? {} : pack.manifest.data;
  const policy = workspace.workspaceFileOf(pack)?.versionPolicies?.[String(data["versionPolicy"] ?? "default")];
  return String((isMapping(policy) ? policy["committedPrereleaseSuffix"] : undefined) ?? "dev");
}

export function nextVersion({ current, lastRelease, level: wanted, lowersPreOne }: VersionFacts): NextVersion {
  const base = new SemVer(lastRelease ?? current);
  const level = lowersPreOne && base.major === 0 ? (LEVELS[LEVELS.indexOf(wanted) - 1] ?? wanted) : wanted;
  const raised = base.inc(level);
  const floor = withoutPrerelease(current) === "0.0.0" ? "0.0.1" : withoutPrerelease(current);
  if (raised.compare(floor) < 0) return { version: floor, level, remark: "raised to the manifest's version" };
  return { version: raised.version, level, remark: level === wanted ? undefined : "lowered below 1.0.0" };
}

export function withoutPrerelease(version: string): string {
  const { major, minor, patch } = new SemVer(version);
  return `${major}.${minor}.${patch}`;
}
