import { InputFault } from "../text/input-fault.js";
import { findCommit } from "./base.js";
import type { WorkspaceFiles } from "./files.js";
import { blobOf, GitTree } from "./git-tree.js";
import { gitOutput } from "./git.js";
import { loadWorkspace, Workspace } from "./workspace.js";

const TREE_ENTRY = /(\d+) \w+ (\w+)\t([^\0]+)\0/g;

/** The workspace as a commit has it. Throws a `UsageError` if `ref` names no commit. Nothing is checked out. */
export async function openRevision(workspace: Workspace, ref: string): Promise<Workspace> {
  const { commit } = findCommit(workspace.git, ref);
  return workspaceAt(workspace, filesAt(workspace, commit), commit);
}

/** The files of a commit, for a reader that needs no packs or config. */
export function filesAt({ git, files }: Workspace, commit: string): WorkspaceFiles {
  const listing = gitOutput(git, ["ls-tree", "-r", "-z", "--end-of-options", commit]).toString();
  const blobs = [...listing.matchAll(TREE_ENTRY)].flatMap(
    ([, mode = "", id = "", file = ""]) => blobOf(file, mode, id) ?? [],
  );
  return files.withTree(new GitTree(git, blobs));
}

/** Nobody can correct a commit that was already made, so today's settings replace any that cannot be read there. */
export async function workspaceAt(current: Workspace, files: WorkspaceFiles, commit: string): Promise<Workspace> {
  const { git, searchPath, config, workspaceFile } = current;
  try {
    return await loadWorkspace({ files, git, searchPath, commit });
  } catch (error) {
    if (error instanceof InputFault) return new Workspace({ files, git, searchPath, commit }, config, workspaceFile);
    throw error;
  }
}
