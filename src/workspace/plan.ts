import fs from "node:fs";
import path from "node:path";
import { Refusal, systemCode } from "../findings/errors.js";
import { groupBy } from "../text/ordering.js";
import { series } from "../text/phrasing.js";
import type { WorkspaceFiles } from "./files.js";

/** One change to a workspace's files. Whatever changes files first computes a list of these. */
export type Action =
  | { readonly kind: "write"; readonly path: string; readonly content: Uint8Array | string }
  | { readonly kind: "delete"; readonly path: string }
  | { readonly kind: "move"; readonly path: string; readonly to: string };

/** An action as `--dry-run` prints it. */
export function describeAction(action: Action): string {
  return action.kind === "move" ? `move   ${action.path} to ${action.to}` : `${action.kind.padEnd(6)} ${action.path}`;
}

/** Throws now, with nothing changed, for any action that would leave the workspace, lacks permission or undoes another. */
export function checkPlan(files: WorkspaceFiles, actions: readonly Action[]): void {
  const writes = actions.filter(({ kind }) => kind === "write").map((action) => action.path);
  const shared = [...groupBy(writes, (file) => files.absolute(file)).values()].find((names) => names.length > 1);
  if (shared) {
    throw new Refusal(
      `${series(shared, "and")} lead to one file, so one write would undo the other. Replace the link with a file.`,
    );
  }

  const needed = new Set<string>();
  for (const action of actions) {
    const target = action.kind === "write" ? files.absolute(action.path) : entryOf(files, action.path);
    if (action.kind === "write" && files.kind(action.path) === "file") needed.add(target);
    needed.add(path.dirname(target));
    if (action.kind === "move") needed.add(path.dirname(files.absolute(action.to)));
  }
  for (const target of needed) checkWritable(target);
}

/** A folder that is yet to be made needs the nearest one above it to be writable. */
function checkWritable(target: string): void {
  try {
    fs.accessSync(target, fs.constants.W_OK);
  } catch (error) {
    if (systemCode(error) !== "ENOENT") throw error;
    checkWritable(path.dirname(target));
  }
}

/** Carries out the actions in order. Each file is replaced in one step, and applying a plan again does no harm. */
export function applyPlan(files: WorkspaceFiles, actions: readonly Action[]): void {
  checkPlan(files, actions);
  applyCheckedPlan(files, actions);
}

/** `applyPlan`, for a caller that has something to do between the check and the first change. */
export function applyCheckedPlan(files: WorkspaceFiles, actions: readonly Action[]): void {
  for (const action of actions) {
    if (action.kind === "write") replaceFile(files.absolute(action.path), action.content);
    else if (action.kind === "delete") removeFile(entryOf(files, action.path));
    else fs.renameSync(entryOf(files, action.path), entryOf(files, action.to));
  }
}

/**
 * Writes beside the target and renames, so that the target is never half written. The draft's name is fixed, so
 * that a second try replaces the draft that a killed one left. With `durable`, the content is on the disk before it has its name.
 */
export function replaceFile(target: string, content: Uint8Array | string, { durable = false } = {}): void {
  const draft = draftOf(target);
  const existing = fs.lstatSync(target, { throwIfNoEntry: false });
  // Something in the draft's place could be a link to anywhere, so it is never opened.
  const create = (): void => fs.writeFileSync(draft, content, { flag: "wx", flush: durable });
  try {
    try {
      create();
    } catch (error) {
      if (systemCode(error) === "EEXIST") fs.unlinkSync(draft);
      else if (systemCode(error) === "ENOENT") fs.mkdirSync(path.dirname(target), { recursive: true });
      else throw error;
      create();
    }
    if (existing?.isFile()) fs.chmodSync(draft, existing.mode);
    fs.renameSync(draft, target);
  } catch (error) {
    removeFile(draft);
    throw error;
  }
}

export function draftOf(target: string): string {
  return path.join(path.dirname(target), `.${path.basename(target)}.qlpress-draft`);
}

export function removeFile(target: string): void {
  try {
    fs.unlinkSync(target);
  } catch (error) {
    if (systemCode(error) !== "ENOENT") throw error;
  }
}

/** The folder entry itself: deleting or moving a symbolic link must not touch what it points at. */
function entryOf(files: WorkspaceFiles, file: string): string {
  return path.join(files.absolute(path.posix.dirname(file)), path.posix.basename(file));
}
