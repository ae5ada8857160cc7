import fs from "node:fs";
import { join } from "node:path";
import { systemCode } from "../findings/errors.js";
import type { Change } from "../workspace/change.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { outputOf } from "../workspace/git.js";
import { isWithin, resolveReference, toWorkspacePath } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";

const LINK_ENTRY = /(?:^|\0)120000 \w+ \d\t([^\0]+)/g;

/** The change, with each file also under the names that tracked symbolic links give it. This lists every file. */
export async function throughLinks({ git, files }: Workspace, change: Change): Promise<Change> {
  const listing = outputOf(git, await git.start(["ls-files", "-z", "--stage"])).toString();
  const touched = new Set([...change.changed, ...change.deleted]);
  const behind = new Map<string, string>();
  for (const [, link = ""] of listing.matchAll(LINK_ENTRY)) {
    const target = touched.has(link) ? undefined : targetOf(files, link);
    if (target === undefined) continue;
    for (const path of touched) {
      if (isWithin(path, target)) behind.set(link + (target === "." ? `/${path}` : path.slice(target.length)), path);
    }
  }
  const widen = (paths: readonly string[]): string[] => {
    const own = new Set(paths);
    return [...paths, ...[...behind].flatMap(([alias, path]) => (own.has(path) ? alias : []))];
  };
  return {
    ...change,
    changed: widen(change.changed),
    added: widen(change.added),
    deleted: widen(change.deleted),
    readBase: (path, limit) => change.readBase(behind.get(path) ?? path, limit),
  };
}

function targetOf(files: WorkspaceFiles, link: string): string | undefined {
  if (files.kind(link) !== "other") return toWorkspacePath(files.root, files.absolute(link));
  try {
    // What it led to may be among the deleted files.
    return resolveReference(link, fs.readlinkSync(join(files.root, link)));
  } catch (error) {
    if (systemCode(error)) return undefined;
    throw error;
  }
}
