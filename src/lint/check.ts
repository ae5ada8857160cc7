import type { Diff } from "../changes/api-change.js";
import { canAffectApi } from "../changes/revisions.js";
import { packsAffectedByNotes, waivingLabel } from "../notes/gate.js";
import type { PackRelease } from "../release/index.js";
import { quote } from "../text/phrasing.js";
import type { BaseOptions } from "../workspace/base.js";
import { readChange, type Change } from "../workspace/change.js";
import { openWorkspace, type Workspace, type WorkspaceOptions } from "../workspace/workspace.js";
import { runLinters, type LintResult } from "./run.js";
import { scopeOfChange } from "./scope.js";

export interface CheckOptions extends BaseOptions, WorkspaceOptions {
  /** A folder in the workspace. */
  readonly cwd: string;
  /** The pull request's labels. */
  readonly labels: readonly string[];
  readonly draft: boolean;
  /** False to ask for no note. */
  readonly gate: boolean;
}

export interface CheckRun extends LintResult {
  readonly workspace: Workspace;
  readonly change: Change;
  /** Why the branch passes without a note that it would otherwise need, as a sentence. */
  readonly waiver: string | undefined;
  /** The next release of each pack whose notes the branch touched. */
  readonly releases: readonly PackRelease[];
  /** What the branch changes for the users of the packs that it touched. */
  readonly diff: Diff;
}

export async function checkWorkspace(options: CheckOptions): Promise<CheckRun> {
  const workspace = await openWorkspace(options.cwd, options);
  const reading = readChange(workspace, options);
  // Git takes a while in a large repository. What fails meanwhile fails again where it is needed, and is reported there.
  await Promise.allSettled([reading, loadGuideSummaries(workspace)]);
  const change = await reading;
  const { findings, rules } = await runLinters(workspace, scopeOfChange(workspace, change));

  const others = findings.filter((finding) => finding.rule !== "note-required");
  const waiver = others.length < findings.length ? waiverOf(workspace, options) : undefined;
  const releases = await comingReleases(workspace, change);
  const diff = await diffOf(workspace, change);
  return { workspace, change, findings: waiver ? others : findings, rules, waiver, releases, diff };
}

/** Every check asks whether the change reaches a guide. */
async function loadGuideSummaries(workspace: Workspace): Promise<void> {
  if (workspace.config.disable?.includes("guides")) return;
  await workspace.cached((await import("../guides/project/load.js")).loadProject);
}

function waiverOf(workspace: Workspace, { labels, draft, gate }: CheckOptions): string | undefined {
  const label = waivingLabel(workspace);
  // GitHub takes labels that differ only in case for the same.
  if (labels.some((each) => each.toLowerCase() === label.toLowerCase())) {
    return `The label ${quote(label)} waives the change note.`;
  }
  if (!gate) return "No change note is required, since the gate is off.";
  return draft ? "A change note will be required when the draft is ready for review." : undefined;
}

async function diffOf(workspace: Workspace, change: Change): Promise<Diff> {
  if (![...change.changed, ...change.deleted].some(canAffectApi)) return { changes: [], suites: [] };
  return (await import("../changes/branch.js")).diffOfBranch(workspace, change);
}

async function comingReleases(workspace: Workspace, { changed, deleted }: Change): Promise<PackRelease[]> {
  const packs = await packsAffectedByNotes(workspace, [...changed, ...deleted].sort());
  return packs.length === 0 ? [] : (await import("../release/index.js")).pendingReleases(workspace, packs);
}
