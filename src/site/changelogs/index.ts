import { h } from "hastscript";
import type { Finding } from "../../findings/finding.js";
import { orUnreadable } from "../../findings/unreadable-file.js";
import { languageOfPack } from "../../library/index.js";
import { isValid, pendingNotes, reviewNotes, type Note } from "../../notes/index.js";
import {
  faultsOfPack,
  historyOf,
  unversionedWithNotes,
  pendingReleases,
  type PackRelease,
} from "../../release/index.js";
import { compareText, groupBy } from "../../text/ordering.js";
import { NOTES_FOLDER, type Pack } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";
import { AddressBook, slug } from "../address.js";
import { cards, compareLanguages, groupName } from "../elements.js";
import type { Address, Entrance, Page, Part, PartContent } from "../model.js";
import { Excerpts } from "./excerpts.js";
import { packPage } from "./pack-page.js";
import { Release, type Changelog } from "./release.js";

/** A language's library and queries. */
const MAIN_PACKS = 2;

type Group = [language: string | undefined, changelogs: Changelog[]];

export const changelogsPart: Part<PartContent & { excerpts: Excerpts }> = {
  id: "changelogs",
  title: "Changelogs",
  feature: "changelogs",
  couldList: (file) => file.includes(`${NOTES_FOLDER}/`) || /(pack\.yml|package\.json)$/.test(file),
  async collect(workspace) {
    const packs = (await workspace.packs()).filter(({ isTest }) => !isTest);
    const upcoming = new Map((await pendingReleases(workspace, packs)).map((release) => [release.dir, release]));
    const addresses = new AddressBook("changelogs");
    const overview = addresses.claim("index");
    const notes = pendingNotes(workspace, workspace.config.disable?.includes("notes") ? [] : packs);
    const changelogs: Changelog[] = [];
    const findings = packs.flatMap((pack) =>
      orUnreadable(() => {
        const changelog = readChangelog(workspace, pack, upcoming.get(pack.dir), addresses);
        changelogs.push(...changelog);
        // A page needs the pack's name, and notes need its next version.
        return changelog.length > 0 || notes.get(pack)?.length ? faultsOfPack(workspace, pack) : [];
      }),
    );

    changelogs.sort((left, right) => compareText(left.pack.name, right.pack.name));
    const groups = [...groupBy(changelogs, ({ language }) => language)];
    groups.sort(([left], [right]) => compareLanguages(left, right));
    return {
      pages: changelogs.length > 0 ? [overviewPage(overview, groups), ...changelogs.map(packPage)] : [],
      navigation: [
        { text: "All packs", address: overview },
        ...groups.map(([language, members]) => ({
          text: groupName(language),
          items: members.map(({ pack, address }) => ({ text: pack.name, address })),
        })),
      ],
      entrances: groups.flatMap((group) => entrancesOf(group, overview)),
      findings: [...findings, ...(await faultsOfLostNotes(workspace, notes))],
      notices: unversionedWithNotes(workspace, [...notes.keys()]).map(({ file, message }) => `${file}: ${message}`),
      excerpts: new Excerpts(changelogs),
    };
  },
};

function readChangelog(workspace: Workspace, pack: Pack, upcoming: PackRelease | undefined, addresses: AddressBook) {
  const { changelog: file, changelogPath: path, sections } = historyOf(workspace, pack);
  const source = file?.source;
  if (!source && !upcoming) return [];
  const changelog: Changelog = {
    pack,
    language: languageOfPack(pack),
    address: addresses.claim(pack.name),
    path,
    source,
    introduction: source?.text.slice(file?.start, sections[0]?.start) ?? "",
    releases: [],
  };
  const pending = upcoming && {
    version: upcoming.newVersion,
    text: upcoming.section,
    line: 1,
    pendingNotes: upcoming.notes,
  };
  const anchors = new Set<string>();
  for (const written of pending ? [pending, ...sections] : sections) {
    let anchor = `v${written.version.replace("+", "-")}`;
    while (anchors.has(anchor)) anchor += "-again";
    anchors.add(anchor);
    changelog.releases.push(new Release(changelog, written, anchor));
  }
  return [changelog];
}

/** A note that no release could take would be missing from its page without a word. */
async function faultsOfLostNotes(
  workspace: Workspace,
  pending: ReadonlyMap<Pack, readonly Note[]>,
): Promise<Finding[]> {
  const lost = [...pending].filter(([, notes]) => !notes.every(isValid));
  return lost.length > 0 ? (await reviewNotes(workspace, new Map(lost))).blockers : [];
}

function lastVersion({ releases }: Changelog): string | undefined {
  return releases.find(({ isPending }) => !isPending)?.version;
}

function groupAnchor(language: string | undefined): string {
  return slug(language ?? "shared");
}

/** The home page names a language's main packs, taken to be those with the longest history, and counts the rest. */
function entrancesOf([language, changelogs]: Group, overview: Address): Entrance[] {
  const byHistory = changelogs.toSorted(
    (left, right) => (right.source?.text.length ?? 0) - (left.source?.text.length ?? 0),
  );
  const main = byHistory.slice(0, language === undefined && changelogs.length > MAIN_PACKS ? 0 : MAIN_PACKS);
  const named = changelogs
    .filter((each) => main.includes(each))
    .map((each) => ({
      language,
      text: each.pack.name,
      address: each.address,
      detail: lastVersion(each) ?? each.releases[0]?.version,
    }));
  const rest = changelogs.length - named.length;
  const text = named.length > 0 ? "Other packs" : "Packs";
  return rest > 0
    ? [...named, { language, text, address: `${overview}#${groupAnchor(language)}`, detail: String(rest) }]
    : named;
}

function overviewPage(address: Address, groups: Group[]): Page {
  const description = "What changed in each pack, and what is waiting for its next release.";
  const card = (changelog: Changelog) => {
    const [first] = changelog.releases;
    const versions = [lastVersion(changelog), first?.isPending && `${first.version} is coming`];
    return { address: changelog.address, text: changelog.pack.name, detail: versions.filter(Boolean).join(" · ") };
  };
  return {
    address,
    title: "Changelogs",
    description,
    neighbors: {},
    body: () => [
      h("h1", "Changelogs"),
      h("p.ql-lead", description),
      ...groups.flatMap(([language, changelogs]) => [
        h("h2.ql-group", { id: groupAnchor(language), dataPagefindIgnore: "" }, groupName(language)),
        cards(changelogs.map(card)),
      ]),
    ],
  };
}
