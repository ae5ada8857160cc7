import { historyOf } from "../changelogs/history.js";
import { versionGroups } from "../changelogs/version-groups.js";
import { Refusal } from "../findings/errors.js";
import { lastTag } from "../release/tags.js";
import { InputFault } from "../text/input-fault.js";
import { findCommit, type Base } from "../workspace/base.js";
import { splitNul } from "../workspace/git.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";

/**
 * The commit of a pack's last release, if git can tell: that of its tag, or else the one that last wrote its release
 * record. With `orVersion`, the commit that last changed its version will do too.
 */
export async function lastRelease(
  workspace: Workspace,
  pack: Pack,
  { orVersion = false } = {},
): Promise<Base | undefined> {
  const { git, files } = workspace;
  if (!git.inRepository) return undefined;
  const tag = await tagOf(workspace, pack);
  if (tag !== undefined) return { ...findCommit(git, `refs/tags/${tag}`), name: tag };

  const { recordPath } = historyOf(workspace, pack);
  const hasRecord = files.kind(recordPath) !== undefined;
  const found = hasRecord
    ? await commitOfRecord(workspace, recordPath)
    : orVersion && lastCommit(workspace, [pack.manifestPath], "-G^version *:");
  // The oldest commit of a shallow clone seems to add every file, and a first commit that sets a version released nothing.
  const isRelease = found && (found.hasParent || (hasRecord && !git.isShallow));
  return isRelease ? { name: found.id.slice(0, 10), commit: found.id } : undefined;
}

interface Commit {
  readonly id: string;
  readonly hasParent: boolean;
  /** Those of the files asked for that it changed. */
  readonly files: readonly string[];
}

const knownRecords = (): Map<string, Commit> => new Map();

/** Packs are mostly released together, so git is asked about all their records at once. */
async function commitOfRecord(workspace: Workspace, recordPath: string): Promise<Commit | undefined> {
  const known = workspace.cached(knownRecords);
  const records = (await workspace.packs()).map((pack) => historyOf(workspace, pack).recordPath);
  while (!known.has(recordPath)) {
    const unknown = records.filter((file) => !known.has(file) && workspace.files.kind(file));
    // With "-c", a merge has changed only what differs from all its parents, which may be none of the records.
    const found = lastCommit(workspace, [recordPath, ...unknown], "-c");
    if (!found) return undefined;
    if (found.files.every((file) => known.has(file))) return lastCommit(workspace, [recordPath], "-c");
    for (const file of found.files) known.set(file, found);
  }
  return known.get(recordPath);
}

function lastCommit({ git, commit = "HEAD" }: Workspace, paths: string[], filter: string): Commit | undefined {
  const format = ["--no-show-signature", "--format=%H %P", "--name-only", "--root", "--relative", "--no-renames", "-z"];
  const output = git.tryText(["--literal-pathspecs", "log", "-1", ...format, filter, commit, "--", ...paths]);
  const [heading = "", ...files] = splitNul(output?.replace(/\0[\0\n]/, "\0") ?? "");
  const [id, parent] = heading.split(" ");
  return id ? { id, hasParent: Boolean(parent), files } : undefined;
}

async function tagOf(workspace: Workspace, pack: Pack): Promise<string | undefined> {
  try {
    const group = (await versionGroups(workspace)).find(({ packs }) => packs.some(({ dir }) => dir === pack.dir));
    const tag = group && lastTag(workspace, group);
    // A repository may have stopped tagging its releases.
    const recorded =
      historyOf(workspace, pack).record?.version ?? (group?.version.includes("-") ? tag?.version : group?.version);
    return tag && tag.version === recorded ? tag.name : undefined;
  } catch (error) {
    if (error instanceof Refusal || error instanceof InputFault) return undefined;
    throw error;
  }
}
