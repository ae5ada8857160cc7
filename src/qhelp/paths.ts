import type { WorkspaceFiles } from "../workspace/files.js";

export function isMarkdown(path: string): boolean {
  return path.endsWith(".md");
}

export function isIncludeOnly(path: string): boolean {
  return path.endsWith(".inc.qhelp");
}

/** Whether a file is named like a query or its help. */
export function isQueryOrHelp(path: string): boolean {
  return /\.(?:ql|qhelp|md)$/.test(path);
}

/** `path`, which must have an extension, with another. A query, its help and their rendering differ only in that. */
export function sibling(path: string, extension: string): string {
  return path.slice(0, path.lastIndexOf(".")) + extension;
}

/** The help of the query that `path` is or is beside. Of the two formats, `.qhelp` comes first. */
export function helpBeside(files: WorkspaceFiles, path: string): string | undefined {
  return [sibling(path, ".qhelp"), sibling(path, ".md")].find((help) => files.kind(help) !== undefined);
}

/** The help that a change to `path` affects: a `.qhelp` file itself, or else that of the query of its name. */
export function helpFor(files: WorkspaceFiles, path: string): string | undefined {
  if (path.endsWith(".qhelp") && files.kind(path) !== undefined) return path;
  if (!isQueryOrHelp(path)) return undefined;
  const help = helpBeside(files, path);
  if (help && isMarkdown(help)) return files.kind(sibling(path, ".ql")) && help;
  return isMarkdown(path) ? undefined : help;
}

/** The help of each query that has some, among the paths of a listing. */
export function pagesAmong(listing: readonly string[]): string[] {
  const stems = (extension: string) =>
    new Set(listing.filter((path) => path.endsWith(extension)).map((path) => sibling(path, "")));
  const [queries, xml] = [stems(".ql"), stems(".qhelp")];
  return listing.filter((path) => {
    if (!path.endsWith(".qhelp") && !isMarkdown(path)) return false;
    const stem = sibling(path, "");
    return queries.has(stem) && !(isMarkdown(path) && xml.has(stem));
  });
}
