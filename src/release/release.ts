import path from "node:path";
import { Refusal } from "../findings/errors.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { readJournal } from "./journal.js";
import { planNewPostRelease, type PostReleaseOptions } from "./plan-post-release.js";
import { planNewRelease, type ReleaseCheck, type ReleaseOptions } from "./plan-release.js";
import type { ReleasePlan } from "./plan.js";
import { transact } from "./transaction.js";

/**
 * Works out the next release, and changes nothing. If a release was interrupted, this is that one's plan.
 * Throws a `Refusal` that names every file that prevents it.
 */
export function planRelease(options: ReleaseOptions = {}): Promise<ReleasePlan> {
  return planCheckedRelease(options, undefined);
}

/** As `planRelease`, with the warnings of `check` too. */
export function planCheckedRelease(options: ReleaseOptions, check: ReleaseCheck | undefined): Promise<ReleasePlan> {
  return plan("release", options, (workspace, resolved) => planNewRelease(workspace, resolved, check));
}

/** As `planRelease`, for the step from released versions to development versions. */
export function planPostRelease(options: PostReleaseOptions = {}): Promise<ReleasePlan> {
  return plan("post-release", options, planNewPostRelease);
}

/** Carries out a plan, all or nothing. Throws a `Refusal` if a file has changed since the plan was made. */
export async function applyRelease(releasePlan: ReleasePlan): Promise<void> {
  await transact(releasePlan.root, releasePlan);
}

async function plan(
  command: ReleasePlan["command"],
  options: ReleaseOptions,
  planNew: (workspace: Workspace, options: ReleaseOptions) => Promise<ReleasePlan>,
): Promise<ReleasePlan> {
  const cwd = path.resolve(options.cwd ?? ".");
  const workspace = await openWorkspace(cwd);
  const interrupted = readJournal(workspace);
  if (interrupted && interrupted.command !== command) {
    throw new Refusal(
      `A ${interrupted.command} was interrupted here. Run "qlpress ${interrupted.command}" to finish it first.`,
    );
  }
  return interrupted ?? planNew(workspace, { ...options, cwd });
}
