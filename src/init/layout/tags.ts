import lte from "semver/functions/lte.js";
import rcompare from "semver/functions/rcompare.js";
import valid from "semver/functions/valid.js";
import type { VersionedPack } from "../../changelogs/version-groups.js";
import { listTags } from "../../notes/released.js";
import type { Workspace } from "../../workspace/workspace.js";
import { pastVersions, type Bump } from "./bumps.js";

export interface ReleaseTag {
  readonly name: string;
  readonly version: string;
  /** The name as a value of `release.tag`. */
  readonly template: string;
}

const VERSION_AT_END = /(?<![\d.])\d+\.\d+\.\d+(?:-[\w.-]+)?$/;

/** The newest tag that marks a release of these packs. Other tags may belong to a tool in the same repository. */
export function newestReleaseTag(
  workspace: Workspace,
  packs: readonly VersionedPack[],
  bumps: readonly Bump[],
): ReleaseTag | undefined {
  const names = packs.map(({ name }) => name).sort((left, right) => right.length - left.length);
  const tags = listTags(workspace).flatMap((name) => {
    const version = valid(VERSION_AT_END.exec(name)?.[0]);
    if (!version) return [];
    const prefix = name.slice(0, -version.length);
    const pack = names.find((each) => prefix.includes(each));
    return { name, version, template: `${pack ? prefix.replace(pack, "{name}") : prefix}{version}` };
  });
  tags.sort((left, right) => rcompare(left.version, right.version));

  const release = (version: string): string => version.replace(/[-+].*/, "");
  const published = packs.filter(({ isTest }) => !isTest);
  const histories = published.map((pack) => [pack.version, ...pastVersions(bumps, [pack])].map(release));
  const packsAt = ({ version }: ReleaseTag): number => histories.filter((had) => had.includes(release(version))).length;
  const isUsual = ({ template }: ReleaseTag): boolean => /^v?\{version\}$|\{name\}/.test(template);
  // A tag of an unusual form counts only if most packs have had its version.
  const matching = tags.filter((tag) => (isUsual(tag) ? packsAt(tag) > 0 : packsAt(tag) * 2 > published.length));
  const newest = matching.filter(({ version }) => version === matching[0]?.version);
  const isEarlier = (tag: ReleaseTag): boolean =>
    isUsual(tag) && packs.some(({ version }) => lte(tag.version, version));
  return newest.find(isUsual) ?? newest[0] ?? tags.find(isEarlier);
}

/** The value of `release.tag`, where the default would not give such tags. */
export function tagSetting({ template }: ReleaseTag, hasOneVersion: boolean): string | undefined {
  if (hasOneVersion) return template === "v{version}" ? undefined : template;
  return template.includes("{name}") && template !== "{name}@{version}" ? template : undefined;
}
