import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { findBase, findCommit } from "../workspace/base.js";
import { changeSince } from "../workspace/change.js";
import type { Pack } from "../workspace/pack.js";
import { openRevision } from "../workspace/revision.js";
import { openWorkspace, type WorkspaceOptions } from "../workspace/workspace.js";
import type { Diff } from "./api-change.js";
import { compareRevisions } from "./compare.js";
import { revisionsOf, type Revisions } from "./revisions.js";

export interface DiffOptions extends WorkspaceOptions {
  /** A folder in the workspace. By default, the current folder. */
  readonly cwd?: string | undefined;
  /** One pack, by name or folder. By default, all packs. */
  readonly pack?: string | undefined;
  /**
   * The older revision. Without `head`, the comparison starts where the current branch left it, as in `check`.
   * By default, the remote's default branch.
   */
  readonly base?: string | undefined;
  /** The newer revision. By default, the working tree. */
  readonly head?: string | undefined;
}

/** What users can name, and which queries the suites select, compared between two revisions. */
export async function diff({ cwd = ".", pack, base, head, searchPath }: DiffOptions = {}): Promise<Diff> {
  const current = await openWorkspace(cwd, { searchPath });
  const { git } = current;
  if (head !== undefined && base === undefined)
    throw new UsageError("--head needs --base, the revision to compare it with.");
  const start = head === undefined || base === undefined ? findBase(git, { base }) : findCommit(git, base);
  const workspace = head === undefined ? current : await openRevision(current, findCommit(git, head, "--head").commit);
  const revisions = await revisionsOf(workspace, await changeSince(workspace, start));
  return compareRevisions(
    revisions,
    pack === undefined ? undefined : await packNamed(revisions, pack, path.resolve(cwd)),
  );
}

/** A pack that was deleted can be named too. */
async function packNamed({ before, after }: Revisions, nameOrFolder: string, cwd: string): Promise<Pack> {
  return after
    .findPack(nameOrFolder, cwd)
    .catch((error: unknown) => before.findPack(nameOrFolder, cwd).catch(() => Promise.reject(error)));
}
