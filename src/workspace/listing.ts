import fs from "node:fs";
import path from "node:path";
import type { WorkspaceFiles } from "./files.js";
import { splitNul, type Git } from "./git.js";

/** Folders of installed packages, caches and history. */
export const FOREIGN_FOLDERS = ["node_modules", ".codeql", ".git"];
const IN_FOREIGN_FOLDER = /(^|\/)(node_modules|\.codeql|\.git)\//;

export function inForeignFolder(file: string): boolean {
  return IN_FOREIGN_FOLDER.test(file);
}

/** The files below `folder` that exist and that git does not ignore, in order. */
export function listFiles(files: WorkspaceFiles, git: Git, folder: string): string[] {
  if (files.kind(folder) !== "directory") return [];
  return (listWithGit(git, folder) ?? walk(files, folder)).sort();
}

function listWithGit(git: Git, folder: string): string[] | undefined {
  const kinds = ["--cached", "--others", "--deleted", "--exclude-standard"];
  const output = git.tryText(["--literal-pathspecs", "ls-files", "-z", "-t", ...kinds, "--", folder]);
  const present = new Set<string>();
  for (const entry of splitNul(output ?? "")) {
    const file = entry.slice("H ".length);
    // R is a deleted file, which follows its own cached entry. S is outside a sparse checkout.
    if (entry.startsWith("R")) present.delete(file);
    else if (!entry.startsWith("S") && !file.endsWith("/") && !inForeignFolder(file)) present.add(file);
  }
  // Git sees nothing inside a submodule, or in a workspace that the repository around it ignores.
  const blind = present.has(folder) || (present.size === 0 && !git.ignored([folder]).has(folder));
  return blind ? undefined : [...present];
}

function walk(files: WorkspaceFiles, folder: string, found: string[] = []): string[] {
  for (const entry of fs.readdirSync(files.absolute(folder), { withFileTypes: true })) {
    if (FOREIGN_FOLDERS.includes(entry.name)) continue;
    const file = path.posix.join(folder, entry.name);
    if (entry.isDirectory()) walk(files, file, found);
    else found.push(file);
  }
  return found;
}
