import fs from "node:fs";
import path from "node:path";
import { toWorkspacePath } from "./paths.js";

export interface Repository {
  /** The repository's root on this machine, or the workspace's if it is in none. */
  readonly root: string;
  /** What goes before a workspace path to make it a path of the repository: nothing, or as `a/b/`. */
  readonly folder: string;
}

/** Where a workspace lies in its repository. GitHub counts every path from the repository's root. */
export function repositoryOf(workspaceRoot: string): Repository {
  for (let root = workspaceRoot; root !== path.dirname(root); root = path.dirname(root)) {
    if (!fs.existsSync(path.join(root, ".git"))) continue;
    return { root, folder: root === workspaceRoot ? "" : `${toWorkspacePath(root, workspaceRoot)}/` };
  }
  return { root: workspaceRoot, folder: "" };
}
