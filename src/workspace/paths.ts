import path from "node:path";

// A workspace path is relative to the root, with `/` on every system. The root itself is ".".

/** Whether `file` is `folder` or lies below it. */
export function isWithin(file: string, folder: string): boolean {
  return folder === "." || file === folder || (file.startsWith(folder) && file[folder.length] === "/");
}

/** The folders above `file`, nearest first, ending with the root. */
export function foldersAbove(file: string): string[] {
  const folders: string[] = [];
  for (let end = file.lastIndexOf("/"); end > 0; end = file.lastIndexOf("/", end - 1)) folders.push(file.slice(0, end));
  return [...folders, "."];
}

/** The workspace path of a path on this machine, or undefined if that is outside `root`. */
export function toWorkspacePath(root: string, absolute: string): string | undefined {
  const relative = path.relative(root, absolute).split(path.sep).join("/");
  return leavesRoot(relative) ? undefined : relative || ".";
}

/** The workspace path that `reference`, written in the file `from`, names; undefined if that is outside the root. */
export function resolveReference(from: string, reference: string): string | undefined {
  const portable = reference.replaceAll("\\", "/");
  if (leavesRoot(portable) && !portable.startsWith("..")) return undefined;
  const resolved = path.posix.join(path.posix.dirname(from), portable);
  return leavesRoot(resolved) ? undefined : resolved.replace(/\/$/, "");
}

function leavesRoot(relative: string): boolean {
  return /^(\.\.(\/|$)|\/|[A-Za-z]:\/)/.test(relative);
}
