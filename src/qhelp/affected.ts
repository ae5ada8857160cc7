import { compareText } from "../text/ordering.js";
import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import { isImageFile } from "./addresses.js";
import type { Help } from "./help.js";
import { helpFor, isMarkdown, pagesAmong } from "./paths.js";
import { readHelp } from "./read.js";

/** Every `.qhelp` file of the workspace, includes too. Use it through `workspace.cached`. */
export function allXmlHelp(workspace: Workspace): Help[] {
  return workspace
    .list()
    .filter((path) => path.endsWith(".qhelp"))
    .map((path) => readHelp(workspace.files, path));
}

/** The help that `paths` are or belong to, each once. */
export function helpAmong(workspace: Workspace, paths: readonly string[]): Help[] {
  const named = new Set(paths.flatMap((path) => helpFor(workspace.files, path) ?? []));
  return [...named].filter((path) => !workspace.skips(path)).map((path) => readHelp(workspace.files, path));
}

/** All help that could use a file of the change. Markdown has no samples or includes, only images and links. */
export function helpAround(workspace: Workspace, { changed, deleted }: Change): Help[] {
  const reachesMarkdown = deleted.length > 0 || changed.some(isImageFile);
  const others = reachesMarkdown ? pagesAmong(workspace.list()).filter(isMarkdown) : [];
  const markdown = helpAmong(workspace, [...changed, ...others]).filter(({ path }) => isMarkdown(path));
  return [...workspace.cached(allXmlHelp), ...markdown].sort((left, right) => compareText(left.path, right.path));
}

/** Each help file, includes too, that a change touched or that uses a file which it touched, in order. */
export function affectedHelp(workspace: Workspace, change: Change): Help[] {
  const named = new Set([...change.changed, ...change.deleted].map((path) => helpFor(workspace.files, path)));
  return helpAround(workspace, change).filter(
    ({ path, files }) => named.has(path) || [...files].some((file) => differs(workspace, change, file)),
  );
}

/** Unlike the change's lists of paths, this also sees a file that changed behind a symbolic link. */
export function differs({ files }: Workspace, { before }: Change, file: string): boolean {
  return files.contentId(file) !== before.contentId(file);
}
