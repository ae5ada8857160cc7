import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Change } from "../workspace/change.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { sibling } from "./paths.js";
import { looksLikeHelp, siblingsOf } from "./similar-files.js";

/** Whether a file is a query, its help, or what may have been meant as its help. */
export function mayBeQueryOrHelp(files: WorkspaceFiles, path: string): boolean {
  if (/\.(?:ql|qhelp)$/.test(path)) return true;
  return looksLikeHelp(path) && siblingsOf(files, path).some((each) => each.endsWith(".ql"));
}

/** Help breaks when a file that it names is deleted or is no longer readable, or when one of its includes changes. */
export function canBreakOtherHelp(files: WorkspaceFiles, { changed, added, deleted }: Change): boolean {
  const isInclude = (path: string) => path.endsWith(".qhelp") && !files.kind(sibling(path, ".ql"));
  const isUnreadable = (path: string) => attempt(() => files.read(path, LIMITS.help)) instanceof InputFault;
  const isNew = new Set(added);
  return deleted.length > 0 || changed.some((path) => isInclude(path) || (!isNew.has(path) && isUnreadable(path)));
}
