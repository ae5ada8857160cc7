import SemVer from "semver/classes/semver.js";
import valid from "semver/functions/valid.js";
import { historyOf, packsKeepHistory } from "../changelogs/history.js";
import { isTestGroup, type VersionGroup } from "../changelogs/version-groups.js";
import { InputFault } from "../text/input-fault.js";
import { compareText } from "../text/ordering.js";
import { quote } from "../text/phrasing.js";
import type { Workspace } from "../workspace/workspace.js";
import { planGitSteps, type GitOptions } from "./commit.js";
import { releaseTitle } from "./describe-plan.js";
import { editVersions } from "./edit-versions.js";
import { mergeEdits } from "./file-edits.js";
import type { PackRelease } from "./pack-release.js";
import type { ReleasePlan } from "./plan.js";
import { namedGroups, readableGroups, refuseBadManifests, type Selection } from "./select.js";
import { developmentSuffix } from "./version.js";

export interface PostReleaseOptions extends Selection, Pick<GitOptions, "commit"> {}

/** Works out the step from each released version to the next development version, and changes nothing. */
export async function planNewPostRelease(workspace: Workspace, options: PostReleaseOptions): Promise<ReleasePlan> {
  const chosen =
    (await namedGroups(workspace, options)) ??
    (await readableGroups(workspace)).filter((group) => isJustReleased(workspace, group));
  refuseBadManifests(chosen.flatMap(({ packs }) => packs));

  const steps = chosen
    .filter((group) => new SemVer(group.version).prerelease.length === 0)
    .map((group) => ({ group, version: developmentVersion(workspace, group) }));
  const packs = steps.flatMap(({ group, version: newVersion }) =>
    group.packs.map(({ name, dir, version: oldVersion }): PackRelease => {
      const step = { name, dir, oldVersion, newVersion, level: "patch", reason: "open for development" } as const;
      return { ...step, notes: [], section: "", ...(group.isLockstep && { lockstep: true }) };
    }),
  );
  packs.sort((left, right) => compareText(left.dir, right.dir));
  const actions = mergeEdits(await editVersions(workspace, steps));
  const plan = { root: workspace.root, command: "post-release", resumed: false, packs, actions, warnings: [] } as const;
  if (!options.commit || packs.length === 0) return plan;
  return planGitSteps(workspace, plan, {
    message: releaseTitle(plan),
    files: actions.map(({ path }) => path),
    tags: [],
  });
}

function isJustReleased(workspace: Workspace, group: VersionGroup): boolean {
  if (!packsKeepHistory(workspace)) return !isTestGroup(group) && group.version !== "0.0.0";
  return group.packs.some((pack) => {
    const history = historyOf(workspace, pack);
    const last = pack.format === "npm" ? history.changelog?.newest : history.record;
    return last !== undefined && last.version === valid(group.version);
  });
}

function developmentVersion(workspace: Workspace, { version, packs }: VersionGroup): string {
  const suffix = developmentSuffix(workspace, packs[0]);
  const next = `${new SemVer(version).inc("patch").version}-${suffix}`;
  if (valid(next) === next) return next;
  const problem = `The committedPrereleaseSuffix ${quote(suffix)} cannot be part of a version.`;
  const file = workspace.workspaceFileOf(packs[0])?.path ?? packs[0].manifestPath;
  throw new InputFault("syntax", file, problem, 'Use letters, digits, dots and hyphens, as in "dev".');
}
