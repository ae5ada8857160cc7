import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { quote } from "../text/phrasing.js";
import type { Change } from "../workspace/change.js";
import type { LintScope } from "../workspace/linter.js";
import { foldersAbove, toWorkspacePath } from "../workspace/paths.js";
import { realLocation } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";

/** The scope of some files and folders, given relative to `cwd`. With none, the whole workspace. */
export function scopeOfPaths(workspace: Workspace, paths: readonly string[], cwd = workspace.root): LintScope {
  const named = new Set(paths.map((given) => existingPath(workspace, given, cwd)));
  if (named.size === 0 || named.has(".")) {
    return { whole: true, includes: () => true, files: () => workspace.list() };
  }
  const filesOf = (each: string): readonly string[] => {
    if (workspace.files.kind(each) === "directory") return workspace.list(each);
    return workspace.skips(each) ? [] : [each];
  };
  const files = [...new Set([...named].flatMap(filesOf))].sort();
  return {
    whole: false,
    includes: (file) => named.has(file) || foldersAbove(file).some((folder) => named.has(folder)),
    files: () => files,
  };
}

export function scopeOfChange(workspace: Workspace, change: Change): LintScope {
  // A sparse checkout lacks some of the files that its commits changed.
  const files = change.changed.filter((file) => !workspace.skips(file) && workspace.files.kind(file)).sort();
  const included = new Set(files);
  return { whole: false, includes: (file) => included.has(file), files: () => files, change };
}

/** The workspace path of an argument. Throws a `UsageError` if it is outside the workspace or names nothing. */
export function existingPath(workspace: Workspace, given: string, cwd: string): string {
  const typed = path.resolve(cwd, given);
  const real = realLocation(typed);
  // On macOS and Windows, a folder may be typed in another case than it has.
  const absolute = real.toLowerCase() === typed.toLowerCase() ? real : typed;
  const file = toWorkspacePath(workspace.root, absolute) ?? toWorkspacePath(workspace.root, real);
  if (file === undefined) {
    throw new UsageError(`${quote(given)} is outside the workspace, ${workspace.root}. Run there, or pass -C DIR.`);
  }
  if (workspace.files.kind(file) === undefined) {
    throw new UsageError(`There is no file or folder ${quote(given)} in ${cwd}. Check the path.`);
  }
  return file;
}
