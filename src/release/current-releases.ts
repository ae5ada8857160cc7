import SemVer from "semver/classes/semver.js";
import { historyOf, readChangelog, sharedChangelogPath } from "../changelogs/history.js";
import type { Changelog } from "../changelogs/changelog.js";
import { isTestGroup, publishedPacks, type VersionedPack, type VersionGroup } from "../changelogs/version-groups.js";
import { bodyOf, codeSpan, NO_CHANGES, writeSection } from "../changelogs/write-section.js";
import { LinkLabels } from "../changelogs/link-labels.js";
import { isValid } from "../notes/index.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { notesStay, pendingByGroup } from "./group-notes.js";
import { sectionNotes } from "./pack-release.js";
import { developmentSuffix } from "./version.js";
import { readableGroups, refuseBadManifests } from "./select.js";
import { taggedReleases } from "./tagged-releases.js";
import { lastTag, tagNames } from "./tags.js";

/** A version that the manifests have now, and that a tag should mark. */
export interface CurrentRelease {
  readonly tag: string;
  /** The version, after the pack's name where each pack has its own tag. */
  readonly title: string;
  readonly version: string;
  readonly isPrerelease: boolean;
  /** What changed in this version, as Markdown with no title. Empty if nothing tells. */
  readonly notes: string;
  /** Each after the packs that it requires. */
  readonly packs: readonly Pack[];
}

/** One entry for each tag, in dependency order. Test packs, 0.0.0 and development versions have none. */
export async function currentReleases(workspace: Workspace): Promise<CurrentRelease[]> {
  const groups = (await readableGroups(workspace)).filter((group) => !isTestGroup(group));
  refuseBadManifests(groups.flatMap(({ packs }) => packs));
  const order = inDependencyOrder(groups.flatMap(publishedPacks));
  const releases: CurrentRelease[] = [];
  for (const group of groups) {
    const { version } = group;
    const prerelease = new SemVer(version).prerelease.join(".");
    if (version === "0.0.0" || prerelease === developmentSuffix(workspace, group.packs[0])) continue;
    const tags = tagNames(workspace, group, version);
    for (const [index, tag] of tags.entries()) {
      const tagged = tags.length === 1 ? publishedPacks(group) : publishedPacks(group).slice(index, index + 1);
      const packs = order.filter((pack) => tagged.includes(pack) && pack.version === version);
      if (!packs[0]) continue;
      const title = group.isMain && tags.length === 1 ? version : `${packs[0].name} ${version}`;
      const notes = notesStay(workspace) ? await fromNotes(workspace, group) : fromChangelogs(workspace, group, packs);
      releases.push({ tag, title, version, isPrerelease: prerelease !== "", notes, packs });
    }
  }
  const rank = ({ packs }: CurrentRelease): number =>
    Math.max(...packs.map((pack) => order.findIndex((each) => each === pack)));
  return releases.sort((left, right) => rank(left) - rank(right));
}

function inDependencyOrder(packs: readonly VersionedPack[]): VersionedPack[] {
  const byName = new Map(packs.map((pack) => [pack.name, pack]));
  const [seen, order] = [new Set<VersionedPack>(), [] as VersionedPack[]];
  const visit = (pack: VersionedPack | undefined): void => {
    if (!pack || seen.has(pack)) return;
    seen.add(pack);
    for (const { name } of pack.requirements) visit(byName.get(name));
    order.push(pack);
  };
  packs.forEach(visit);
  return order;
}

function fromChangelogs(workspace: Workspace, { version }: VersionGroup, packs: readonly VersionedPack[]): string {
  const sharedPath = sharedChangelogPath(workspace);
  if (sharedPath !== undefined) return textOf(readChangelog(workspace, sharedPath), version, packs[0]?.name);
  const texts = packs.map((pack) => ({ pack, text: textOf(historyOf(workspace, pack).changelog, version, pack.name) }));
  const told = texts.filter(({ text }) => text !== "" && text.trim() !== NO_CHANGES);
  if (told.length === 0 || new Set(texts.map(({ text }) => text)).size === 1) return texts[0]?.text ?? "";
  const labels = new LinkLabels();
  return told.map(({ pack, text }) => `## ${codeSpan(pack.name)}\n\n${labels.add(text)}`).join("\n");
}

/** A version's section without its heading, with the link definitions that it uses from elsewhere in the file. */
function textOf(changelog: Changelog | undefined, version: string, name: string | undefined): string {
  const section = changelog?.find(version, name);
  if (!changelog || !section) return "";
  const { text } = changelog.source;
  const body = text.slice(section.heading.end, changelog.withoutTrailer(section).end).replace(/^\s*\n/, "");
  const used = changelog.definitions
    .filter(({ label }) => body.toLowerCase().includes(`[${label.toLowerCase()}]`))
    .map(({ start, end }) => text.slice(start, end))
    .filter((definition) => !body.includes(definition));
  return body && `${[body, used.join("\n")].filter(Boolean).join("\n\n")}\n`;
}

/** Until a version has its tag, its notes are the pending ones. */
async function fromNotes(workspace: Workspace, group: VersionGroup): Promise<string> {
  const { version } = group;
  if (lastTag(workspace, group)?.version === version) {
    const body = bodyOf(
      (await taggedReleases(workspace, group)).find((each) => each.version === version)?.section ?? "",
    );
    return body.trim() === NO_CHANGES ? "" : body;
  }
  const notes = sectionNotes((await pendingByGroup(workspace, [group])).get(group)?.filter(isValid) ?? []);
  return notes.length === 0 ? "" : bodyOf(writeSection(undefined, { version, date: "" }, notes));
}
