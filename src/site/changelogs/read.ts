import path from "node:path";
import type { Changelog, Section } from "../../changelogs/changelog.js";
import { historyOf, packsKeepHistory, readChangelog, sharedChangelogPath } from "../../changelogs/history.js";
import { publishedPacks, versionGroups, isTestGroup } from "../../changelogs/version-groups.js";
import { CHANGELOG_FILE } from "../../changelogs/release-files.js";
import { NO_CHANGES } from "../../changelogs/write-section.js";
import { sectionKey } from "../../changelogs/version-heading.js";
import type { Finding } from "../../findings/finding.js";
import { orUnreadable } from "../../findings/unreadable-file.js";
import { languageOfPack } from "../../library/index.js";
import { sharedFolder } from "../../notes/index.js";
import { pendingReleases, taggedReleases, type PackRelease } from "../../release/index.js";
import { compareText } from "../../text/ordering.js";
import type { Pack } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";
import { slug, type AddressBook } from "../address.js";
import { commitDates } from "./dates.js";
import { Release, type ChangelogPage, type Written } from "./release.js";

/** A changelog before it has an address and dates. */
interface Found extends Pick<ChangelogPage, "packs" | "path" | "file"> {
  readonly written: readonly Written[];
}

const SHALLOW =
  'This clone is shallow, so the releases have no dates. Run "git fetch --unshallow", or set "fetch-depth: 0" for actions/checkout.';

/** Every changelog that has something to show, by name, and the faults of those that cannot be read. */
export async function readChangelogs(workspace: Workspace, packs: readonly Pack[], addresses: AddressBook) {
  const pending = (await pendingReleases(workspace)).filter(({ dir }) => packs.some((pack) => pack.dir === dir));
  const sharedPath = sharedChangelogPath(workspace);
  const found: Found[] = [];
  const findings: Finding[] = [];
  const add = (read: () => Found): void => void findings.push(...orUnreadable(() => (found.push(read()), [])));

  if (sharedPath !== undefined) add(() => ofRepository(workspace, sharedPath, packs, pending));
  else if (!packsKeepHistory(workspace)) found.push(...(await fromTags(workspace, pending)));
  // A pack keeps the page of its older changelog after the repository has moved to one changelog or none.
  for (const pack of packs.filter((each) => historyOf(workspace, each).changelogPath !== sharedPath)) {
    add(() => ofPack(workspace, pack, packsKeepHistory(workspace) ? pending : []));
  }

  const shown = found.filter(({ file, written }) => file || written.length > 0);
  const undated = shown.filter(
    ({ file, written }) => file && written.some(({ date, isPending }) => !date && !isPending),
  );
  const dates = commitDates(
    workspace,
    undated.map((each) => each.path),
  );
  // The repository's changelog comes first in `found`, but must not take the address that a pack's own has.
  const isOwn = (each: Found): number => Number(each.file !== undefined && each.path !== sharedPath);
  const changelogs = shown
    .sort((left, right) => isOwn(right) - isOwn(left))
    .map((each) => withReleases(each, addresses, dates === "shallow" ? undefined : dates[each.path]))
    .sort((left, right) => compareText(left.name, right.name));
  return { changelogs, findings, notices: dates === "shallow" ? [SHALLOW] : [] };
}

function ofPack(workspace: Workspace, pack: Pack, pending: readonly PackRelease[]): Found {
  const { changelog: file, changelogPath, sections } = historyOf(workspace, pack);
  const coming = pending.filter(({ dir }) => dir === pack.dir).map((release) => toPending(release, undefined));
  return {
    packs: [pack],
    path: changelogPath,
    file,
    written: [...coming, ...sections.map((each) => toWritten(each, false))],
  };
}

function ofRepository(
  workspace: Workspace,
  file: string,
  packs: readonly Pack[],
  pending: readonly PackRelease[],
): Found {
  const changelog: Changelog | undefined = readChangelog(workspace, file);
  const versioned = packs.filter(({ version }) => version !== undefined);
  const namesPacks = versioned.length > 1;
  const coming = pending
    .filter((release) => !release.lockstep || release === pending.find(({ lockstep }) => lockstep))
    .map((release) => toPending(release, namesPacks && !release.lockstep ? release.name : undefined));
  const sections = changelog?.sections.map((section) => toWritten(section, namesPacks)) ?? [];
  return { packs: versioned, path: file, file: changelog, written: [...coming, ...sections] };
}

/** With `changelog: false`, the notes and the tags tell the history. A repository that writes no notes has none. */
async function fromTags(workspace: Workspace, pending: readonly PackRelease[]): Promise<Found[]> {
  if (workspace.config.disable?.includes("notes")) return [];
  const groups = (await versionGroups(workspace)).filter((group) => !isTestGroup(group));
  const found = groups.map(async (group): Promise<Found | []> => {
    const packs = publishedPacks(group);
    const coming = pending.find(({ dir }) => dir === packs[0]?.dir);
    const past = (await taggedReleases(workspace, group)).map(({ section, ...facts }) => ({ ...facts, text: section }));
    const folder = sharedFolder(workspace) ?? group.packs[0].dir;
    const written = [...(coming ? [toPending(coming, undefined)] : []), ...past];
    const hasNews = written.some(({ text }) => !text.endsWith(`\n\n${NO_CHANGES}\n`));
    return hasNews ? { packs, path: path.posix.join(folder, CHANGELOG_FILE), file: undefined, written } : [];
  });
  return (await Promise.all(found)).flat();
}

function toPending({ newVersion, section }: PackRelease, name: string | undefined): Written {
  return { version: newVersion, name, text: section, isPending: true };
}

function toWritten({ version, text, line, heading }: Section, namesPacks: boolean): Written {
  return {
    version,
    text,
    line,
    date: heading.date,
    name: namesPacks ? heading.name : undefined,
    key: sectionKey(heading),
  };
}

function withReleases(
  { written, ...found }: Found,
  addresses: AddressBook,
  dates: Record<string, string> = {},
): ChangelogPage {
  const [first, ...others] = found.packs;
  const name = first && others.length === 0 ? first.name : "All packs";
  const languages = [...new Set(found.packs.map((pack) => languageOfPack(pack)))];
  const [language] = languages.length === 1 ? languages : [];
  const changelog: ChangelogPage = {
    ...found,
    name,
    language,
    languages,
    address: addresses.claim(name),
    releases: [],
  };
  const anchors = new Set<string>();
  for (const each of written) {
    let anchor = `${each.name ? `${slug(each.name)}-` : ""}v${each.version.replace("+", "-")}`;
    while (anchors.has(anchor)) anchor += "-again";
    anchors.add(anchor);
    changelog.releases.push(new Release(changelog, { ...each, date: each.date ?? dates[each.key ?? ""] }, anchor));
  }
  return changelog;
}
