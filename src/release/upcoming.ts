import valid from "semver/functions/valid.js";
import { versionGroups, type VersionGroup } from "../changelogs/version-groups.js";
import { Refusal } from "../findings/errors.js";
import { releasableNotes, type Level } from "../notes/index.js";
import { today } from "../notes/name.js";
import { InputFault } from "../text/input-fault.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { pendingByGroup } from "./group-notes.js";
import { awaitsTag, raise, releaseOf } from "./group-release.js";
import { packReleases, type PackRelease } from "./pack-release.js";

/**
 * The releases that valid notes would lead to, for all packs or for `packs` and those in lockstep with them.
 * A pack whose next version cannot be known has none.
 */
export async function pendingReleases(workspace: Workspace, packs?: readonly Pack[]): Promise<PackRelease[]> {
  if (workspace.config.disable?.includes("notes")) return [];
  const groups = (await soundGroups(workspace)).filter(
    (group) => !packs || group.packs.some((pack) => packs.includes(pack)),
  );
  const pending = groups.length > 0 ? await pendingByGroup(workspace, groups) : [];
  const releases = [...pending].map(async ([group, all]) => {
    const notes = await releasableNotes(all);
    const release = () =>
      notes.length === 0 || awaitsTag(workspace, group, notes)
        ? []
        : packReleases(workspace, [releaseOf(workspace, group, notes, "")], today());
    return unlessRefused(release) ?? [];
  });
  return (await Promise.all(releases)).flat();
}

/** The version that a note of this level would lead to by itself. With no pack, the note is the repository's. */
export async function nextVersionOf(
  workspace: Workspace,
  pack: Pack | undefined,
  level: Level,
): Promise<string | undefined> {
  const groups = await soundGroups(workspace);
  const group = groups.find(({ packs, isMain }) => (pack ? packs.some(({ dir }) => dir === pack.dir) : isMain));
  return group && unlessRefused(() => raise(workspace, group, level).version);
}

/** A wrong lockstep setting is reported by `lint` and `release`. */
async function soundGroups(workspace: Workspace): Promise<VersionGroup[]> {
  const groups = await versionGroups(workspace).catch((error: unknown) => {
    if (error instanceof InputFault) return [];
    throw error;
  });
  return groups.filter(({ version }) => valid(version));
}

function unlessRefused<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof InputFault || error instanceof Refusal) return undefined;
    throw error;
  }
}
