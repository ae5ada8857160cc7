import path from "node:path";
import { groupBy } from "../text/ordering.js";
import type { Change } from "../workspace/change.js";
import { matchesAny } from "../workspace/globs.js";
import { CODEQL_MANIFESTS, isDataExtension, type Pack } from "../workspace/pack.js";
import { foldersAbove, isWithin } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { homeFolderOf, isSharedNote } from "./paths.js";
import { isReleaseBranch } from "./release-branch.js";

const DEFAULT_LABEL = "no-change-note-required";
const CODEQL_SOURCE = /\.(qll?|model\.yml)$/;
const DATA_FILE = /\.(ya?ml|json)$/i;
/** A wide pattern in `dataExtensions`, such as `*.yml`, also matches these. */
const PACK_FILE = /(^|\/)(qlpack|codeql-pack)(\.lock|\.release)?\.yml$/;
const EXPERIMENTAL = /(^|\/)experimental\//;

/** A pack that a branch changed, where no note of the branch will tell its users. */
export interface MissingNote {
  readonly pack: Pack;
  /** The files that require a note. */
  readonly files: readonly string[];
  /** One of those, or the manifest if all of them were deleted. */
  readonly shownAt: string;
  /** The packs in which the branch does have notes. */
  readonly noted: readonly Pack[];
  /** The label that waives the note. */
  readonly label: string;
  /** Whether the note belongs in `notes.folder`, and not in the pack. */
  readonly isShared: boolean;
}

export async function missingNotes(workspace: Workspace, change: Change): Promise<MissingNote[]> {
  const requiresNote = gateOf(workspace, change);
  const sources = groupBy([...change.changed, ...change.deleted].filter(requiresNote), (file) =>
    workspace.packFor(file),
  );
  if (sources.size === 0 || isReleaseBranch(workspace, change, [...sources.values()].flat())) return [];

  const notes = await (await import("./branch-notes.js")).notesOfBranch(workspace, change);
  if (notes.some(({ home }) => home.kind === "shared")) return [];
  const noted = [...new Set(notes.flatMap(({ home }) => workspace.packAt(home.dir) ?? []))];
  const label = waivingLabel(workspace);
  const isShared = workspace.config.notes?.folder !== undefined;
  const missing: MissingNote[] = [];
  for (const [pack, files] of sources) {
    if (!pack || (await isCovered(workspace, pack, noted))) continue;
    const shownAt = files.find((file) => workspace.files.kind(file) !== undefined) ?? pack.manifestPath;
    missing.push({ pack, files, shownAt, noted, label, isShared });
  }
  return missing;
}

export function waivingLabel({ config }: Workspace): string {
  return config.gate?.label ?? DEFAULT_LABEL;
}

/** The packs whose next release depends on a note among `files`. A note in `notes.folder` is about every pack. */
export async function packsAffectedByNotes(workspace: Workspace, files: readonly string[]): Promise<readonly Pack[]> {
  return files.some((file) => isSharedNote(workspace, file))
    ? workspace.packs()
    : packsWithNotesAmong(workspace, files);
}

export function packsWithNotesAmong(workspace: Workspace, files: readonly string[]): Pack[] {
  const dirs = files.flatMap((file) => homeFolderOf(file) ?? []);
  return [...new Set(dirs)].flatMap((dir) => workspace.packAt(dir) ?? []);
}

/** A test for whether a file that changed requires a note in its pack. */
function gateOf(workspace: Workspace, change: Change): (file: string) => boolean {
  const { paths, exclude } = workspace.config.gate ?? {};
  const isListed = paths && matchesAny(paths);
  const isExcluded = exclude ? matchesAny(exclude) : (file: string) => EXPERIMENTAL.test(file);
  const deleted = new Set(change.deleted);
  const hasManifest = (dir: string): boolean =>
    CODEQL_MANIFESTS.some((name) => workspace.files.kind(`${dir}/${name}`) || deleted.has(`${dir}/${name}`));

  return (file) => {
    // Most files are ruled out by their names, before any manifest is read.
    const mayBeSource = CODEQL_SOURCE.test(file) || DATA_FILE.test(file) || !workspace.workspaceFile;
    if (isExcluded(file) || !(isListed?.(file) ?? mayBeSource)) return false;
    const pack = workspace.packFor(file);
    if (pack?.version === undefined || pack.isTest || workspace.skips(file)) return false;
    // A pack inside this one is not part of it, even if the workspace leaves it out or the branch deleted it.
    const folders = foldersAbove(file);
    if (folders.slice(0, folders.indexOf(pack.dir)).some(hasManifest)) return false;
    return isListed !== undefined || isSource(pack, file);
  };
}

function isSource(pack: Pack, file: string): boolean {
  if (pack.format === "npm") return isWithin(file, path.posix.join(pack.dir, "src"));
  return CODEQL_SOURCE.test(file) || (DATA_FILE.test(file) && !PACK_FILE.test(file) && isDataExtension(pack, file));
}

async function isCovered(workspace: Workspace, pack: Pack, noted: readonly Pack[]): Promise<boolean> {
  // Following dependencies further reads every manifest of the workspace, which most branches do not need.
  if (noted.some((each) => each === pack || each.dependencies.some(({ name }) => name === pack.name))) return true;
  const reached = await Promise.all(noted.map((each) => workspace.dependenciesOf(each)));
  return reached.flat().includes(pack);
}
