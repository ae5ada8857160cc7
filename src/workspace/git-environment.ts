import fs from "node:fs";
import path from "node:path";
import { toWorkspacePath } from "./paths.js";
import { realLocation } from "./root.js";

/** A repository on this machine, and the environment in which git works on it. */
export interface Repository {
  /** The top folder of its working tree. */
  readonly top: string;
  /** The variables that lead git to it, where no `.git` does. */
  readonly variables?: Readonly<Record<string, string>>;
}

// Git sets some of these for its hooks. They name the hook's repository, often by a path from the hook's folder.
const NAMES_A_REPOSITORY =
  /^GIT_(DIR|COMMON_DIR|(IMPLICIT_)?WORK_TREE|INDEX_FILE|PREFIX|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES|QUARANTINE_PATH|GRAFT_FILE|SHALLOW_FILE|NAMESPACE|CEILING_DIRECTORIES)$/;
const CHANGES_PATTERNS = /^GIT_\w+_PATHSPECS$/;

/** The repository that `folder` lies in. `GIT_DIR` counts only for a working tree that has no `.git` of its own. */
export function findRepository(folder: string): Repository | undefined {
  for (let top = folder; ; top = path.dirname(top)) {
    if (hasGitFolder(top)) return { top };
    if (top === path.dirname(top)) break;
  }
  const { GIT_DIR, GIT_WORK_TREE = "." } = process.env;
  if (!GIT_DIR || !fs.existsSync(path.join(GIT_DIR, "HEAD"))) return undefined;
  const top = realLocation(path.resolve(GIT_WORK_TREE));
  const variables = { GIT_DIR: path.resolve(GIT_DIR), GIT_WORK_TREE: top };
  return toWorkspacePath(top, folder) === undefined ? undefined : { top, variables };
}

export function environmentFor(repository: Repository | null): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(
    ([name]) => !NAMES_A_REPOSITORY.test(name) && !CHANGES_PATTERNS.test(name),
  );
  const fixed = { GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0", LC_ALL: "C" };
  return { ...Object.fromEntries(kept), ...repository?.variables, ...fixed };
}

/** An empty `.git` folder is not a repository. Anything else by that name is one, though it may be damaged. */
function hasGitFolder(folder: string): boolean {
  const dotGit = path.join(folder, ".git");
  const stats = fs.statSync(dotGit, { throwIfNoEntry: false });
  return stats !== undefined && (!stats.isDirectory() || fs.readdirSync(dotGit).length > 0);
}
