import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { describeSystemError, Refusal, systemCode, UsageError } from "../findings/errors.js";
import { LIMITS } from "../text/limits.js";
import { printable } from "../text/phrasing.js";
import { WorkspaceFiles } from "../workspace/files.js";
import { Git } from "../workspace/git.js";
import { applyCheckedPlan, checkPlan, draftOf, removeFile, replaceFile } from "../workspace/plan.js";
import { checkGitSteps, commitAndTag } from "./commit.js";
import { JOURNAL_FILE, serializeJournal } from "./journal.js";
import { lockWorkspace } from "./lock.js";
import { digest, type FileChange, type ReleasePlan } from "./plan.js";

/**
 * Carries out a plan, or first makes one, all or nothing, while no other release runs in `root`.
 *
 * The journal is on the disk before any file is touched, and goes last, after the lock: a run that dies at any point
 * has either changed nothing or left the journal, so the next one never begins a second release.
 */
export async function transact(root: string, source: ReleasePlan | (() => Promise<ReleasePlan>)): Promise<ReleasePlan> {
  const journal = path.join(root, JOURNAL_FILE);
  const unlock = await lockWorkspace(root);
  let plan: ReleasePlan | undefined;
  try {
    try {
      removeFile(draftOf(journal));
      plan = typeof source === "function" ? await source() : source;
      await carryOut(plan, journal, plan === source || plan.resumed);
    } finally {
      unlock();
    }
    removeFile(journal);
    return plan;
  } catch (error) {
    if (!plan || !(error instanceof Error) || !systemCode(error)) throw error;
    const state = fs.existsSync(journal)
      ? `Then run "qlpress ${plan.command}" again to finish.`
      : "Nothing was changed.";
    throw new UsageError(`${describeSystemError(error)}\n${state}`, { cause: error });
  }
}

/** A plan that was not made under this lock `mayBeStale`, and is compared with the files as they are now. */
async function carryOut(plan: ReleasePlan, journal: string, mayBeStale: boolean): Promise<void> {
  if (!plan.resumed && fs.existsSync(journal)) {
    throw new Refusal("A release was interrupted after this plan was made. Plan again, to finish that one first.");
  }
  const files = new WorkspaceFiles(plan.root);
  const remaining = mayBeStale ? outstanding(files, plan) : plan.actions;
  checkPlan(files, remaining);
  if (plan.git && mayBeStale && !plan.resumed) checkGitSteps(new Git(plan.root), plan.git);
  if (!plan.resumed && remaining.length > 0) await writeJournal(journal, plan);
  applyCheckedPlan(files, remaining);
  const written = plan.actions.filter(({ kind }) => kind === "write").map((action) => files.absolute(action.path));
  // A deleted note that came back after a power cut would be released twice, so its folder counts too.
  const named = plan.actions.map((action) => files.absolute(path.posix.dirname(action.path)));
  await flush([...written, ...new Set([...named, ...written.map((file) => path.dirname(file))])]);
  if (!plan.git) return;
  // Only git's steps are left. A commit hook may reformat a file, or ask the user to, and that must not block the next run.
  await writeJournal(journal, { ...plan, actions: [] });
  commitAndTag(plan, plan.git);
}

async function writeJournal(journal: string, plan: ReleasePlan): Promise<void> {
  replaceFile(journal, serializeJournal(plan), { durable: true });
  await flush([plan.root]);
}

/** The actions that are still to be done. Refuses if a file is neither as the plan found it nor as it would leave it. */
function outstanding(files: WorkspaceFiles, { actions, resumed }: ReleasePlan): FileChange[] {
  const edited: string[] = [];
  const remaining = actions.filter((action) => {
    const bytes = files.kind(action.path) === undefined ? undefined : files.bytes(action.path, LIMITS.asset);
    if ((bytes ? digest(bytes) : null) === action.before) return true;
    const isDone = action.kind === "write" ? bytes?.equals(action.content) : !bytes;
    // After a power cut, a file may have its new name and not yet its content.
    const isEmpty = action.kind === "write" && bytes?.length === 0;
    if (!resumed || !(isDone || isEmpty)) edited.push(`\n  ${printable(action.path)}`);
    return isEmpty;
  });
  if (edited.length === 0) return remaining;
  const cure = resumed
    ? `Undo those edits and run again. To abandon the release, restore the workspace with git and delete ${JOURNAL_FILE}.`
    : "Plan it again.";
  throw new Refusal(
    `These files were edited after the release was planned, so nothing was changed:${edited.join("")}\n${cure}`,
  );
}

const FLUSHES_AT_ONCE = 16;

/** Waits until files and folders are on the disk. Flushes that run together share the disk's work. */
async function flush(targets: readonly string[]): Promise<void> {
  const fsync = promisify(fs.fsync);
  const queue = targets.values();
  const work = async (): Promise<void> => {
    for (const target of queue) {
      let descriptor: number | undefined;
      try {
        descriptor = fs.openSync(target, process.platform === "win32" ? "r+" : "r");
        await fsync(descriptor);
      } catch (error) {
        // Windows and some network file systems cannot flush a folder.
        if (!["EISDIR", "EPERM", "EINVAL", "ENOTSUP"].includes(systemCode(error) ?? "")) throw error;
      } finally {
        if (descriptor !== undefined) fs.closeSync(descriptor);
      }
    }
  };
  await Promise.all(Array.from({ length: FLUSHES_AT_ONCE }, work));
}
