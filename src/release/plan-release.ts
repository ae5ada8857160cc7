import valid from "semver/functions/valid.js";
import { readChangelog, sharedChangelogPath } from "../changelogs/history.js";
import { patternFaults } from "../changelogs/rules/version-mismatch.js";
import { takeUnreleased } from "../changelogs/unreleased.js";
import type { VersionGroup } from "../changelogs/version-groups.js";
import { UsageError } from "../findings/errors.js";
import { toFinding, type Finding } from "../findings/finding.js";
import { LEVELS, type Note } from "../notes/index.js";
import { isRealDate, today } from "../notes/name.js";
import { compareText } from "../text/ordering.js";
import { quote, series } from "../text/phrasing.js";
import type { Workspace } from "../workspace/workspace.js";
import { review } from "./blockers.js";
import { chooseReleases } from "./choose-releases.js";
import { planGitSteps, type GitOptions } from "./commit.js";
import { releaseTitle } from "./describe-plan.js";
import { editVersions } from "./edit-versions.js";
import { notesStay, pendingByGroup } from "./group-notes.js";
import { belowNotes, type Decision, type GroupRelease } from "./group-release.js";
import { packReleases } from "./pack-release.js";
import type { ReleasePlan } from "./plan.js";
import { earlierReleases, recordRelease } from "./record-release.js";
import { namedGroups, readableGroups, type Selection } from "./select.js";
import { lastTag, tagNames } from "./tags.js";

export interface ReleaseOptions extends Selection, Decision, GitOptions {
  /** Also refuse notes that could be released, but have findings. */
  readonly strict?: boolean | undefined;
  /** The date of the release as `YYYY-MM-DD`, for a changelog whose headings have dates. By default, today. */
  readonly date?: string | undefined;
}

/** More warnings about a release, from a feature that this folder cannot import. */
export type ReleaseCheck = (workspace: Workspace, releases: readonly GroupRelease[]) => Promise<Finding[]>;

/** Works out a release, and changes nothing. Throws a `Refusal` that names every file that prevents it. */
export async function planNewRelease(
  workspace: Workspace,
  options: ReleaseOptions,
  check?: ReleaseCheck,
): Promise<ReleasePlan> {
  const decision = checkedDecision(options);
  // Without git, a pack that it ignores would be released.
  if (workspace.files.kind(".gitignore")) workspace.git.expectUsable();
  const groups = await readableGroups(workspace);
  const named = await namedGroups(workspace, options);
  const pending = await pendingByGroup(workspace, groups);
  const chosen = chooseReleases(workspace, pending, named, decision);
  const releases = groups.flatMap((group) => chosen.get(group) ?? []);
  const warnings = await review(workspace, {
    pending: new Map([...pending].filter(([group]) => chosen.has(group))),
    isWhole: !named,
    blockers: releases.flatMap((release) => earlierReleases(workspace, release)),
    warnings: [
      ...patternFaults({ workspace, groups }).map((fault) => toFinding("version-mismatch", fault)),
      ...releases.flatMap((release) => belowNotes(workspace, release)),
      ...((await check?.(workspace, releases)) ?? []),
    ],
    strict: options.strict ?? false,
  });

  const packs = packReleases(workspace, releases, options.date ?? today());
  packs.sort((left, right) => compareText(left.dir, right.dir));
  const actions = recordRelease(workspace, releases, packs, await editVersions(workspace, releases));
  const notices = noticesOf(workspace, pending, new Set(chosen.keys()), !named);
  const plan = { root: workspace.root, command: "release", resumed: false, packs, actions, warnings, notices } as const;
  if (!options.commit || packs.length === 0) return plan;
  // Notes that stay must be in the tag, or they would be released again.
  const files = [...actions.map(({ path }) => path), ...packs.flatMap(({ notes }) => notes)];
  const tags = options.tag ? releases.flatMap(({ group, version }) => tagNames(workspace, group, version)) : [];
  return planGitSteps(workspace, plan, { message: releaseTitle(plan), files: [...new Set(files)], tags });
}

function checkedDecision({ to, bump, date, commit, tag }: ReleaseOptions): Decision {
  const version = to?.trim().replace(/^v/, "");
  if (version !== undefined && !(/^\d/.test(version) && valid(version))) {
    throw new UsageError(
      `${quote(version)} is not a semantic version. Give --to three numbers, such as 1.2.0 or 2.0.0-rc.1.`,
    );
  }
  if (bump !== undefined && !LEVELS.includes(bump)) throw new UsageError(`--bump takes ${series(LEVELS, "or")}.`);
  if (to !== undefined && bump !== undefined)
    throw new UsageError("--to and --bump both decide the version. Give one of them.");
  if (date !== undefined && !isRealDate(date)) {
    throw new UsageError(`${quote(date)} is not a date. Write --date as YYYY-MM-DD, such as 2025-03-04.`);
  }
  if (tag && !commit) throw new UsageError("--tag tags the release's commit, so it needs --commit.");
  return { to: version, bump };
}

/** Why the plan may not be what the user expects. */
function noticesOf(
  workspace: Workspace,
  pending: ReadonlyMap<VersionGroup, readonly Note[]>,
  chosen: ReadonlySet<VersionGroup>,
  isWhole: boolean,
): string[] {
  const notices = [...pending].flatMap(([group, notes]) => {
    if (!notesStay(workspace) || notes.length === 0 || !(isWhole || chosen.has(group))) return [];
    const tagOf = (version: string) => tagNames(workspace, group, version)[0];
    if (!chosen.has(group))
      return `The pending notes lead to ${group.version}, which the manifests have. Tag it as ${tagOf(group.version)}.`;
    return lastTag(workspace, group)
      ? []
      : `There is no earlier tag like ${tagOf("{version}")}, so every note counts as pending.`;
  });
  const file = sharedChangelogPath(workspace);
  if (chosen.size > 0 || !file || takeUnreleased(readChangelog(workspace, file)).entries.length === 0) return notices;
  return [...notices, `${file} has entries under Unreleased. Release them with --bump major, minor or patch.`];
}
