import { compareText } from "../text/ordering.js";
import { findBase, type Base, type BaseOptions } from "./base.js";
import type { WorkspaceFiles } from "./files.js";
import type { Blob } from "./git-blobs.js";
import { blobOf, GitTree } from "./git-tree.js";
import { outputOf, splitNul } from "./git.js";
import { workspaceAt } from "./revision.js";
import type { Workspace } from "./workspace.js";

/** Everything that differs between a base commit and a workspace, as workspace paths. */
export interface Change {
  /** The base's commit id. */
  readonly base: string;
  /** The ref that the base was found from, for people to read. */
  readonly baseName: string;
  /** Files that were added or edited, with the new name of each renamed file. */
  readonly changed: readonly string[];
  /** Those of `changed` that the base does not have. */
  readonly added: readonly string[];
  /** Files that went away, with the old name of each renamed file. */
  readonly deleted: readonly string[];
  /** The files as they were at the base. Git is asked only for those that differ. */
  readonly before: WorkspaceFiles;
  /** The workspace as it was at the base. */
  openBase(): Promise<Workspace>;
}

interface Difference {
  readonly file: string;
  /** The file at the base, if it was there. */
  readonly old: Blob | undefined;
  readonly isDeleted: boolean;
}

// With this setting off, a file that was only touched would count as edited.
const DIFF = ["-c", "diff.autoRefreshIndex=true", "diff", "--raw", "-z", "--no-abbrev", "--no-renames", "--relative"];
const RAW_ENTRY = /:(\d+) (\d+) (\w+) (\w+) \w+\0([^\0]+)\0/g;
const UNTRACKED = ["ls-files", "-z", "--others", "--exclude-standard"];

/** What the branch changed since it left its base, committed or not. Throws a `UsageError` if git cannot tell. */
export async function readChange(workspace: Workspace, options?: BaseOptions): Promise<Change> {
  return changeSince(workspace, findBase(workspace.git, options));
}

/** What differs between a commit and a workspace, which is the working tree or another commit. */
export async function changeSince(workspace: Workspace, base: Base): Promise<Change> {
  const { files, git } = workspace;
  const differences = (await readDifferences(workspace, base.commit)).sort((a, b) => compareText(a.file, b.file));
  const pathsOf = (test: (each: Difference) => boolean): string[] => differences.filter(test).map(({ file }) => file);
  const added = pathsOf(({ old }) => !old);
  // What a sparse checkout leaves out now is left out of the base too, or it would seem to be deleted.
  const blobs = differences.flatMap(({ file, old, isDeleted }) => (old && (isDeleted || files.kind(file)) ? old : []));
  const before = files.withTree(new GitTree(git, blobs, new Set(added), files.tree));
  let opened: Promise<Workspace> | undefined;
  return {
    base: base.commit,
    baseName: base.name,
    changed: pathsOf(({ isDeleted }) => !isDeleted),
    added,
    deleted: pathsOf(({ isDeleted }) => isDeleted),
    before,
    openBase: () => (opened ??= workspaceAt(workspace, before, base.commit)),
  };
}

async function readDifferences({ git, commit }: Workspace, base: string): Promise<Difference[]> {
  const diff = [...DIFF, "--ignore-submodules", base, ...(commit ? [commit] : []), "--", "."];
  const [raw = "", untracked = ""] = await Promise.all(
    (commit ? [diff] : [diff, UNTRACKED]).map(async (args) => outputOf(git, await git.start(args)).toString()),
  );
  const differences = new Map<string, Difference>();
  for (const [, oldMode = "", newMode, oldId = "", newId, file = ""] of raw.matchAll(RAW_ENTRY)) {
    const old = blobOf(file, oldMode, oldId);
    // The same content under another mode is not an edit.
    if (!old || oldId !== newId) differences.set(file, { file, old, isDeleted: newMode === "000000" });
  }
  // A repository inside this one is listed as a folder.
  for (const file of splitNul(untracked).filter((each) => !each.endsWith("/"))) {
    differences.set(file, { file, old: differences.get(file)?.old, isDeleted: false });
  }
  return [...differences.values()];
}
