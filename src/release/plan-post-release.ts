import SemVer from "semver/classes/semver.js";
import valid from "semver/functions/valid.js";
import { InputFault } from "../text/input-fault.js";
import { quote } from "../text/phrasing.js";
import { WORKSPACE_FILE } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { editManifests } from "./edit-manifests.js";
import { historyOf } from "../changelogs/history.js";
import type { PackRelease } from "./pack-release.js";
import type { ReleasePlan } from "./plan.js";
import { namedPacks, refuseBadManifests, versionedPacks, type Selection, type VersionedPack } from "./select.js";

/** Works out the step from each released version to the next development version, and changes nothing. */
export async function planNewPostRelease(workspace: Workspace, selection: Selection): Promise<ReleasePlan> {
  const chosen =
    (await namedPacks(workspace, selection)) ??
    (await versionedPacks(workspace)).filter((pack) => isJustReleased(workspace, pack));
  refuseBadManifests(chosen);

  const steps = chosen
    .filter((pack) => new SemVer(pack.version).prerelease.length === 0)
    .map((pack) => ({ pack, keys: ["version"], value: developmentVersion(workspace, pack) }));
  const packs = steps.map(({ pack: { name, dir, version }, value }): PackRelease => {
    const reason = "open for development";
    return { name, dir, oldVersion: version, newVersion: value, level: "patch", reason, notes: [], section: "" };
  });
  const actions = editManifests(workspace, steps);
  return { root: workspace.root, command: "post-release", resumed: false, packs, actions, warnings: [] };
}

function isJustReleased(workspace: Workspace, pack: VersionedPack): boolean {
  const history = historyOf(workspace, pack);
  const last = pack.format === "npm" ? history.sections[0] : history.record;
  return last !== undefined && last.version === valid(pack.version);
}

function developmentVersion({ workspaceFile }: Workspace, { version, manifest }: VersionedPack): string {
  const policy = workspaceFile?.versionPolicies?.[String(manifest.data["versionPolicy"] ?? "default")];
  const suffix = String((policy as Record<string, unknown> | null | undefined)?.["committedPrereleaseSuffix"] ?? "dev");
  const next = `${new SemVer(version).inc("patch").version}-${suffix}`;
  if (valid(next) === next) return next;
  const problem = `The committedPrereleaseSuffix ${quote(suffix)} cannot be part of a version.`;
  throw new InputFault("syntax", WORKSPACE_FILE, problem, 'Use letters, digits, dots and hyphens, as in "dev".');
}
