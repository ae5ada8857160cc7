import compare from "semver/functions/compare.js";
import valid from "semver/functions/valid.js";
import { settingFault } from "../changelogs/settings.js";
import { publishedPacks, type VersionGroup } from "../changelogs/version-groups.js";
import { Refusal } from "../findings/errors.js";
import { listTags } from "../notes/released.js";
import type { Workspace } from "../workspace/workspace.js";

export interface ReleaseTag {
  readonly name: string;
  readonly version: string;
}

/** The tags of a version: one, or one for each pack in lockstep if `release.tag` has `{name}`. */
export function tagNames(workspace: Workspace, group: VersionGroup, version: string): string[] {
  const template = templateOf(workspace, group);
  const names = publishedPacks(group).map(({ name }) =>
    template.replace(/\{(name|version)\}/g, (_, key) => (key === "name" ? name : version)),
  );
  return [...new Set(names)];
}

/** The group's tags in the repository, highest version first. */
export function releaseTags(workspace: Workspace, group: VersionGroup): ReleaseTag[] {
  const [template = ""] = tagNames(workspace, group, "{version}");
  const [before = "", after = ""] = template.split("{version}");
  return workspace
    .cached(listTags)
    .map((name) => ({ name, version: name.slice(before.length, name.length - after.length) }))
    .filter(({ name, version }) => name === before + version + after && /^\d/.test(version) && valid(version))
    .sort((left, right) => compare(right.version, left.version));
}

/**
 * The tag of the group's last release. Its commit need not be an ancestor, since many repositories tag a release branch.
 * A tag above the group's version belongs to another line of releases.
 */
export function lastTag(workspace: Workspace, group: VersionGroup): ReleaseTag | undefined {
  const tag = releaseTags(workspace, group).find(
    ({ version }) => valid(group.version) && compare(version, group.version) <= 0,
  );
  if (tag || !workspace.git.isShallow) return tag;
  throw new Refusal(
    `This shallow clone has no tag like ${tagNames(workspace, group, "{version}")[0]}, so every note would count as ` +
      'pending. Run "git fetch --unshallow --tags", or set "fetch-depth: 0" for actions/checkout.',
  );
}

function templateOf(workspace: Workspace, { isMain }: VersionGroup): string {
  const { tag, lockstep } = workspace.config.release ?? {};
  if (isMain) return tag ?? "v{version}";
  if (tag?.includes("{name}")) return tag;
  if (tag === undefined || lockstep) return "{name}@{version}";
  const problem = "Each pack has its own version, so a tag must name its pack.";
  throw settingFault(workspace, ["tag"], problem, 'Add {name}, as in "{name}@{version}", or set "release.lockstep".');
}
