import path from "node:path";
import { groupBy } from "../text/ordering.js";
import type { Change } from "../workspace/change.js";
import { matchesAny } from "../workspace/globs.js";
import { CODEQL_MANIFESTS, type Pack } from "../workspace/pack.js";
import { foldersAbove, isWithin } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { archiveFolder, homeFolderOf } from "./paths.js";

const DEFAULT_LABEL = "no-change-note-required";
const CODEQL_SOURCE = /\.(qll?|model\.yml)$/;
const EXPERIMENTAL = /(^|\/)experimental\//;

/** A pack that a branch changed, where no note of the branch will tell its users. */
export interface MissingNote {
  readonly pack: Pack;
  /** The files that call for a note. */
  readonly files: readonly string[];
  /** One of those, or the manifest if all of them were deleted. */
  readonly shownAt: string;
  /** The packs in which the branch does have notes. */
  readonly noted: readonly Pack[];
  /** The label that waives the note. */
  readonly label: string;
}

export async function missingNotes(workspace: Workspace, change: Change): Promise<MissingNote[]> {
  const callsForNote = gateOf(workspace, change);
  const due = groupBy([...change.changed, ...change.deleted].filter(callsForNote), (file) => workspace.packFor(file));
  if (due.size === 0 || isRelease(workspace, change)) return [];

  const noted = packsWithNotesAmong(workspace, change.changed);
  const label = waivingLabel(workspace);
  const missing: MissingNote[] = [];
  for (const [pack, files] of due) {
    if (!pack || (await isCovered(workspace, pack, noted))) continue;
    const shownAt = files.find((file) => workspace.files.kind(file) !== undefined) ?? pack.manifestPath;
    missing.push({ pack, files, shownAt, noted, label });
  }
  return missing;
}

export function waivingLabel({ config }: Workspace): string {
  return config.gate?.label ?? DEFAULT_LABEL;
}

/** The packs that have a pending note among `files`. A note with faults is still a note. */
export function packsWithNotesAmong(workspace: Workspace, files: readonly string[]): Pack[] {
  const dirs = files.flatMap((file) => homeFolderOf(file) ?? []);
  return [...new Set(dirs)].flatMap((dir) => workspace.packAt(dir) ?? []);
}

/** A test for whether a file that changed calls for a note in its pack. */
function gateOf(workspace: Workspace, change: Change): (file: string) => boolean {
  const { paths, exclude } = workspace.config.gate ?? {};
  const isListed = paths && matchesAny(paths);
  const isExcluded = exclude ? matchesAny(exclude) : (file: string) => EXPERIMENTAL.test(file);
  const deleted = new Set(change.deleted);
  const hasManifest = (dir: string): boolean =>
    CODEQL_MANIFESTS.some((name) => workspace.files.kind(`${dir}/${name}`) || deleted.has(`${dir}/${name}`));

  return (file) => {
    // Most files are ruled out by their names, before any manifest is read.
    if (isExcluded(file) || !(isListed?.(file) ?? (CODEQL_SOURCE.test(file) || !workspace.workspaceFile))) return false;
    const pack = workspace.packFor(file);
    if (pack?.version === undefined || pack.isTest || workspace.skips(file)) return false;
    // A pack inside this one is no part of it, even if the workspace leaves it out or the branch deleted it.
    const folders = foldersAbove(file);
    if (folders.slice(0, folders.indexOf(pack.dir)).some(hasManifest)) return false;
    return isListed !== undefined || isSource(pack, file);
  };
}

function isSource({ format, dir }: Pack, file: string): boolean {
  return format === "npm" ? isWithin(file, path.posix.join(dir, "src")) : CODEQL_SOURCE.test(file);
}

/** A release archives a version's notes and adds them to the changelog, which uses up the notes of its code. */
function isRelease(workspace: Workspace, { added, changed }: Change): boolean {
  return added.some((file) => {
    const dir = path.posix.join(file, "../../..");
    const isArchived = path.posix.dirname(file) === archiveFolder({ dir });
    return isArchived && changed.includes(path.posix.join(dir, "CHANGELOG.md")) && workspace.packAt(dir);
  });
}

async function isCovered(workspace: Workspace, pack: Pack, noted: readonly Pack[]): Promise<boolean> {
  // Following dependencies further takes every manifest of the workspace, which the usual branch is spared.
  if (noted.some((each) => each === pack || each.dependencies.some(({ name }) => name === pack.name))) return true;
  const reached = await Promise.all(noted.map((each) => workspace.dependenciesOf(each)));
  return reached.flat().includes(pack);
}
