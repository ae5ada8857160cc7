import fs from "node:fs";
import path from "node:path";
import type { WorkspaceFiles } from "./files.js";
import { outputOf, splitNul, type Git } from "./git.js";

/** Folders of installed packages, caches and history. */
export const FOREIGN_FOLDERS = ["node_modules", ".codeql", ".git"];
const IN_FOREIGN_FOLDER = /(^|\/)(node_modules|\.codeql|\.git)\//;

export function inForeignFolder(file: string): boolean {
  return IN_FOREIGN_FOLDER.test(file);
}

const LIST = ["--literal-pathspecs", "ls-files", "-z", "-t", "--exclude-standard"];
const KINDS = ["--cached", "--others", "--deleted"];

/** The files below `folder` that exist and that git does not ignore, in order. */
export function listFiles(files: WorkspaceFiles, git: Git, folder: string): string[] {
  if (files.kind(folder) !== "directory") return [];
  const result = git.runIfAvailable([...LIST, ...KINDS, "--", folder]);
  return (presentIn(result ? outputOf(git, result).toString() : "", git, folder) ?? walk(files, folder)).sort();
}

/** As `listFiles` for the root, while this process does other work. Each kind of file takes git a scan of its own. */
export async function listAllFiles(files: WorkspaceFiles, git: Git): Promise<string[]> {
  const scans = git.inRepository ? KINDS.map((kind) => git.start([...LIST, kind])) : [];
  const results = await Promise.all(scans).catch(() => []);
  const output = results.map((result) => outputOf(git, result)).join("");
  return (presentIn(output, git, ".") ?? walk(files, ".")).sort();
}

/** The part of a listing that lies below `folder`. */
export function below(listing: readonly string[], folder: string): string[] {
  const countBefore = (text: string): number => {
    let [low, high] = [0, listing.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((listing[middle] ?? "") < text) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  // "0" is the character after "/".
  return listing.slice(countBefore(`${folder}/`), countBefore(`${folder}0`));
}

function presentIn(output: string, git: Git, folder: string): string[] | undefined {
  const present = new Set<string>();
  for (const entry of splitNul(output)) {
    const file = entry.slice("H ".length);
    // R is a deleted file, which comes after its own cached entry. S is outside a sparse checkout.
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
    if (!entry.isDirectory()) found.push(file);
    else if (!holdsRepository(files, file)) walk(files, file, found);
  }
  return found;
}

/** Git lists nothing of a repository within its own, and neither does a walk. */
export function holdsRepository(files: WorkspaceFiles, folder: string): boolean {
  return files.kind(folder) === "directory" && fs.existsSync(path.join(files.absolute(folder), ".git"));
}
