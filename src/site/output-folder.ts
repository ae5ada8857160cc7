import fs from "node:fs";
import path from "node:path";
import * as v from "valibot";
import { UsageError } from "../findings/errors.js";
import { series } from "../text/phrasing.js";
import { isRunning } from "../workspace/process.js";
import { nowOrAtExit } from "./clean-up.js";

const RECORD = ".qlpress-site.json";
const DRAFT_PREFIX = ".qlpress-draft-";

const recordSchema = v.object({ base: v.string(), entries: v.array(v.string()) });

/** What the last build wrote into `folder`, if qlpress built there. */
export function readBuildRecord(folder: string): v.InferOutput<typeof recordSchema> | undefined {
  try {
    return v.parse(recordSchema, JSON.parse(fs.readFileSync(path.join(folder, RECORD), "utf8")));
  } catch {
    return undefined;
  }
}

/**
 * Lets `write` fill a draft, and puts the draft in place of the previous build only if that succeeds.
 * What others added beside a build, such as `CNAME` or `.git`, stays.
 */
export async function replaceOutput<T>(folder: string, base: string, write: (draft: string) => Promise<T>): Promise<T> {
  refuseIfForeign(folder);
  const created = fs.mkdirSync(folder, { recursive: true });
  fs.accessSync(folder, fs.constants.W_OK);
  // Inside the folder, a rename cannot cross file systems, and nothing is left beside it.
  const draft = fs.mkdtempSync(path.join(folder, `${DRAFT_PREFIX}${process.pid}-`));
  const removeDraft = nowOrAtExit(() => {
    fs.rmSync(draft, { recursive: true, force: true });
    if (created !== undefined) removeIfEmpty(folder, created);
  });
  const [fresh, old] = [path.join(draft, "new"), path.join(draft, "old")];
  try {
    for (const each of [fresh, old]) fs.mkdirSync(each);
    const result = await write(fresh);
    const entries = fs.readdirSync(fresh);
    // Another build may have finished meanwhile.
    const previous = previousEntries(folder, draft);
    const others = fs.readdirSync(folder).filter((name) => entries.includes(name) && !previous.includes(name));
    if (others.length > 0) throw notOurs(folder, others);

    fs.writeFileSync(path.join(fresh, RECORD), JSON.stringify({ base, entries }));
    const moves = (names: string[], from: string, to: string) =>
      names.map((name) => [path.join(from, name), path.join(to, name)] as const);
    renameAll([...moves(previous, folder, old), ...moves([RECORD, ...entries], fresh, folder)]);
    return result;
  } finally {
    removeDraft();
  }
}

function refuseIfForeign(folder: string): void {
  if (!fs.existsSync(folder) || readBuildRecord(folder)) return;
  const others = fs.readdirSync(folder).filter((name) => !name.startsWith(DRAFT_PREFIX));
  if (others.length > 0) throw notOurs(folder, others);
}

/** The entries that a build replaces. The drafts of builds that were killed are among them. */
function previousEntries(folder: string, ownDraft: string): string[] {
  const record = readBuildRecord(folder);
  const own = new Set(record ? [...record.entries, RECORD] : []);
  const isAbandoned = (name: string) =>
    name.startsWith(DRAFT_PREFIX) &&
    name !== path.basename(ownDraft) &&
    !isAnotherProcess(parseInt(name.slice(DRAFT_PREFIX.length)));
  return fs.readdirSync(folder).filter((name) => own.has(name) || isAbandoned(name));
}

function isAnotherProcess(pid: number): boolean {
  return pid !== process.pid && isRunning(pid);
}

/** Removes `folder` and those above it, as far as `top`, unless something is in them. */
function removeIfEmpty(folder: string, top: string): void {
  try {
    fs.rmdirSync(folder);
  } catch {
    return;
  }
  if (path.relative(top, folder) !== "") removeIfEmpty(path.dirname(folder), top);
}

function renameAll(moves: (readonly [string, string])[]): void {
  const done: typeof moves = [];
  try {
    for (const move of moves) {
      fs.renameSync(...move);
      done.unshift(move);
    }
  } catch (error) {
    for (const [from, to] of done) fs.renameSync(to, from);
    throw error;
  }
}

function notOurs(folder: string, names: string[]): UsageError {
  const shown = series(names.length > 4 ? [...names.slice(0, 3), "more"] : names, "and");
  return new UsageError(
    `${folder} holds ${shown}, which qlpress did not write. Give --out-dir a new or empty folder, or move that away.`,
  );
}
