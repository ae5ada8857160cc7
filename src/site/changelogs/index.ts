import type { Finding } from "../../findings/finding.js";
import { pendingNotes, releasableNotes, reviewNotes, sharedHome, type Note, type NoteHome } from "../../notes/index.js";
import { faultsOfPack, unversionedWithNotes } from "../../release/index.js";
import { groupBy } from "../../text/ordering.js";
import type { Pack } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";
import { AddressBook, FEED } from "../address.js";
import { compareLanguages, groupName } from "../elements.js";
import type { Address, Entrance, PackLink, Part, PartContent } from "../model.js";
import { Excerpts } from "./excerpts.js";
import { feedOf } from "./feed.js";
import { groupAnchor, lastVersion, overviewPage, type LanguageGroup } from "./overview-page.js";
import { packPage } from "./pack-page.js";
import { readChangelogs } from "./read.js";
import type { ChangelogPage } from "./release.js";
import { timelineOf } from "./timeline.js";

/** A language's library and queries. */
const MAIN_PACKS = 2;

export const changelogsPart: Part<PartContent & { excerpts: Excerpts }> = {
  id: "changelogs",
  title: "Changelogs",
  feature: "changelogs",
  // The config can name any folder for notes, and any Markdown file as the changelog.
  couldList: (file) => /(\.md|pack\.yml|package\.json)$/i.test(file) || file.includes("change-notes/"),
  async collect(workspace) {
    const packs = (await workspace.packs()).filter(({ isTest }) => !isTest);
    const addresses = new AddressBook("changelogs");
    const overview = addresses.claim("index");
    const { changelogs, findings, notices } = await readChangelogs(workspace, packs, addresses);
    const timeline = timelineOf(changelogs);
    const groups = [...groupBy(changelogs, ({ language }) => language)];
    groups.sort(([left], [right]) => compareLanguages(left, right));

    const shared = await sharedHome(workspace);
    const hasNotes = !workspace.config.disable?.includes("notes");
    const notes = pendingNotes<NoteHome>(workspace, hasNotes ? [...packs, ...(shared ? [shared] : [])] : []);
    // A page needs the pack's name, and notes need its next version.
    const used = packs.filter(
      (pack) => notes.get(pack)?.length || changelogs.some((each) => each.packs.includes(pack)),
    );
    const pages = [
      overviewPage(overview, FEED, groups, timeline),
      ...changelogs.map((each) => packPage(each, overview)),
    ];
    return {
      pages: changelogs.length > 0 ? pages : [],
      feeds: [feedOf(FEED, overview, timeline)],
      navigation: [
        { text: "All releases", address: overview },
        ...groups.map(([language, members]) => ({
          text: groupName(language),
          items: members.map(({ name, address }) => ({ text: name, address })),
        })),
      ],
      entrances: groups.flatMap((group) => entrancesOf(group, overview)),
      linksOfPack: (pack) => linksOfPack(changelogs, pack),
      findings: [
        ...findings,
        ...used.flatMap((pack) => faultsOfPack(workspace, pack)),
        ...(await faultsOfLostNotes(workspace, notes)),
      ],
      notices: [
        ...notices,
        ...unversionedWithNotes(workspace, hasNotes ? packs : []).map(({ file, message }) => `${file}: ${message}`),
      ],
      excerpts: new Excerpts(changelogs, timeline),
    };
  },
};

/** A note that no release could take would otherwise be missing from its page in silence. */
async function faultsOfLostNotes(
  workspace: Workspace,
  pending: ReadonlyMap<NoteHome, readonly Note[]>,
): Promise<Finding[]> {
  const notes = [...pending.values()].flat();
  return (await releasableNotes(notes)).length < notes.length ? (await reviewNotes(workspace, pending)).blockers : [];
}

function linksOfPack(changelogs: readonly ChangelogPage[], { dir, name }: Pack): PackLink[] {
  return changelogs
    .filter(({ packs }) => packs.some((pack) => pack.dir === dir))
    .map((changelog, index) => {
      const detail = lastVersion(changelog, name) ?? lastVersion(changelog, changelog.name);
      return {
        text: index === 0 ? "Changelog" : `Changelog of ${changelog.name}`,
        address: changelog.address,
        ...(detail && { detail }),
      };
    });
}

/** The home page names a language's main packs, taken to be those with the longest history, and counts the rest. */
function entrancesOf([language, changelogs]: LanguageGroup, overview: Address): Entrance[] {
  const size = ({ file }: ChangelogPage): number => file?.source.text.length ?? 0;
  const byHistory = changelogs.toSorted((left, right) => size(right) - size(left));
  const main = byHistory.slice(0, language === undefined && changelogs.length > MAIN_PACKS ? 0 : MAIN_PACKS);
  const named = changelogs
    .filter((each) => main.includes(each))
    .map((each) => ({
      language,
      text: each.packs.length === 1 ? each.name : "Changelog",
      address: each.address,
      detail: lastVersion(each, each.name),
    }));
  const rest = changelogs.length - named.length;
  const text = named.length > 0 ? "Other packs" : "Packs";
  return rest > 0
    ? [...named, { language, text, address: `${overview}#${groupAnchor(language)}`, detail: String(rest) }]
    : named;
}
