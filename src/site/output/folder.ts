import fs from "node:fs";
import path from "node:path";
import { UsageError } from "../../findings/errors.js";
import { series } from "../../text/phrasing.js";
import { foldersAbove } from "../../workspace/paths.js";
import { isRunning } from "../../workspace/process.js";
import { nowOrAtExit } from "../clean-up.js";
import { Draft } from "./draft.js";
import { ownFiles, readBuildRecord, RECORD, recordText } from "./record.js";

const WORK_PREFIX = ".qlpress-draft-";
const workInUse = new Set<string>();

/**
 * Lets `write` fill a draft, and puts the draft in place of the last build only if that succeeds. A file that has not
 * changed is not touched, and a file that qlpress did not write is never replaced or deleted.
 */
export async function replaceOutput<T>(folder: string, base: string, write: (draft: Draft) => Promise<T>): Promise<T> {
  refuseIfForeign(folder);
  const created = fs.mkdirSync(folder, { recursive: true });
  fs.accessSync(folder, fs.constants.W_OK);
  // Inside the folder, a rename cannot cross file systems, and nothing is left beside it.
  const work = fs.mkdtempSync(path.join(folder, `${WORK_PREFIX}${process.pid}-`));
  workInUse.add(work);
  const removeWork = nowOrAtExit(() => {
    workInUse.delete(work);
    fs.rmSync(work, { recursive: true, force: true });
    if (created !== undefined) removeIfEmpty(folder, path.dirname(created));
  });
  try {
    for (;;) {
      const lastBuild = recordStamp(folder);
      const draft = new Draft(fs.mkdtempSync(path.join(work, "new-")), { folder, files: ownFiles(folder) });
      const result = await write(draft);
      // A build that finished meanwhile may have replaced files that this one kept.
      if (draft.kept.size > 0 && recordStamp(folder) !== lastBuild) continue;
      putInPlace(draft, folder, base, work);
      removeAbandonedWork(folder);
      return result;
    }
  } finally {
    removeWork();
  }
}

function putInPlace({ written, kept, folder: from }: Draft, folder: string, base: string, work: string): void {
  const own = ownFiles(folder);
  const outdated = [...own].filter((file) => !kept.has(file));
  if (outdated.length === 0 && written.size === 0) return;
  const blockers = blockersOf(written, folder, own);
  if (blockers.length > 0) throw notOurs(folder, blockers);

  const saveRecord = (...lists: Set<string>[]) => {
    fs.writeFileSync(
      path.join(work, RECORD),
      recordText(
        base,
        lists.flatMap((list) => [...list]),
      ),
    );
    fs.renameSync(path.join(work, RECORD), path.join(folder, RECORD));
  };
  // If the process is killed halfway, the next build knows the files of both builds as its own.
  saveRecord(own, written);
  try {
    moveAll([
      ...outdated.map((file, index) => [path.join(folder, file), path.join(work, `old-${index}`)] as const),
      ...[...written].map((file) => [path.join(from, file), path.join(folder, file)] as const),
    ]);
  } catch (error) {
    saveRecord(own);
    throw error;
  }
  saveRecord(kept, written);
  for (const file of outdated) if (!written.has(file)) removeIfEmpty(path.dirname(path.join(folder, file)), folder);
}

/** What others have put where a file of the build, or a folder above one, must go. */
function blockersOf(files: ReadonlySet<string>, folder: string, own: ReadonlySet<string>): string[] {
  const folders = new Set([...files].flatMap((file) => foldersAbove(file)));
  folders.delete(".");
  const isBlocked = (name: string) => {
    if (own.has(name)) return false;
    const found = fs.lstatSync(path.join(folder, name), { throwIfNoEntry: false });
    return found !== undefined && !(found.isDirectory() && folders.has(name));
  };
  const blocked = [...folders].sort().find(isBlocked);
  return blocked === undefined ? [...files].filter(isBlocked) : [blocked];
}

function moveAll(moves: (readonly [string, string])[]): void {
  const done: typeof moves = [];
  try {
    for (const [from, to] of moves) {
      if (!fs.existsSync(path.dirname(to))) fs.mkdirSync(path.dirname(to), { recursive: true });
      fs.renameSync(from, to);
      done.push([from, to]);
    }
  } catch (error) {
    for (const [from, to] of done.reverse()) fs.renameSync(to, from);
    throw error;
  }
}

function recordStamp(folder: string): string {
  const stats = fs.statSync(path.join(folder, RECORD), { throwIfNoEntry: false });
  return `${stats?.ino} ${stats?.mtimeMs}`;
}

function refuseIfForeign(folder: string): void {
  if (!fs.existsSync(folder) || readBuildRecord(folder)) return;
  const others = fs.readdirSync(folder).filter((name) => !name.startsWith(WORK_PREFIX));
  if (others.length > 0) throw notOurs(folder, others);
}

/** Removes the drafts of builds that were killed. */
function removeAbandonedWork(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    if (!name.startsWith(WORK_PREFIX)) continue;
    const pid = parseInt(name.slice(WORK_PREFIX.length));
    // In a container, the killed build may have had this process's id.
    const isInUse = pid === process.pid ? workInUse.has(path.join(folder, name)) : isRunning(pid);
    if (!isInUse) fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  }
}

/** Removes `folder` and those above it, up to but not including `top`, unless something is in them. */
function removeIfEmpty(folder: string, top: string): void {
  if (path.relative(top, folder) === "") return;
  try {
    fs.rmdirSync(folder);
  } catch {
    return;
  }
  removeIfEmpty(path.dirname(folder), top);
}

function notOurs(folder: string, names: string[]): UsageError {
  const shown = series(names.length > 4 ? [...names.slice(0, 3), "more"] : names, "and");
  return new UsageError(
    `${folder} holds ${shown}, which qlpress did not write. Give --out-dir a new or empty folder, or move that away.`,
  );
}
