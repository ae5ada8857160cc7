import { historyOf } from "../changelogs/history.js";
import { versionGroups } from "../changelogs/version-groups.js";
import { Refusal } from "../findings/errors.js";
import { lastTag } from "../release/tags.js";
import { InputFault } from "../text/input-fault.js";
import { findCommit, type Base } from "../workspace/base.js";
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
  const { git, files, commit = "HEAD" } = workspace;
  if (!git.inRepository) return undefined;
  const tag = await tagOf(workspace, pack);
  if (tag !== undefined) return { ...findCommit(git, `refs/tags/${tag}`), name: tag };

  const { recordPath } = historyOf(workspace, pack);
  const search = files.kind(recordPath)
    ? ["--", recordPath]
    : orVersion
      ? ["-G^version *:", "--", pack.manifestPath]
      : undefined;
  const found =
    search &&
    git.tryText(["--literal-pathspecs", "log", "-1", "--no-show-signature", "--format=%H %P", commit, ...search]);
  const [id, parent] = found?.trim().split(" ") ?? [];
  // The oldest commit of a shallow clone seems to add every file, and a first commit that sets a version released nothing.
  const isRelease =
    parent || (files.kind(recordPath) && git.tryText(["rev-parse", "--is-shallow-repository"])?.trim() === "false");
  return id && isRelease ? { name: id.slice(0, 10), commit: id } : undefined;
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
