import type { Element, ElementContent } from "hast";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import { compareText } from "../../text/ordering.js";
import { count } from "../../text/phrasing.js";
import { slug } from "../address.js";
import { cards, compareLanguages, groupName, link, NOT_SEARCHED } from "../elements.js";
import type { Address, Page, PageContext } from "../model.js";
import { kindOf, type Kind } from "./categories.js";
import { changelogProse, dateOf } from "./pack-page.js";
import type { ChangelogPage, Release } from "./release.js";

export type LanguageGroup = [language: string | undefined, changelogs: ChangelogPage[]];

const DESCRIPTION = "What changed in each release of every pack, newest first.";

export function groupAnchor(language: string | undefined): string {
  return slug(language ?? "shared");
}

export function lastVersion({ releases }: ChangelogPage, name?: string): string | undefined {
  return releases.find((release) => !release.isPending && (name === undefined || release.name === name))?.version;
}

/** All releases by date. `theme/changelog-filters.ts` makes the form work, and without it the page shows everything. */
export function overviewPage(
  address: Address,
  feed: Address,
  groups: readonly LanguageGroup[],
  timeline: readonly Release[],
): Page {
  const packLists = groups.map(([language, changelogs]) => ({ language, items: changelogs.map(cardOf) }));
  return {
    address,
    title: "Changelogs",
    description: DESCRIPTION,
    neighbors: {},
    inputs: ({ site }) => [site.url, packLists, timeline, timeline.map(({ changelog }) => changelog.languages)],
    body(context) {
      const kinds = new Map<string, Kind>();
      const entries = runsOf(timeline).map((run) =>
        run[0].hasNews ? entry(run[0], kinds, context) : quietEntries(run),
      );
      const feedLink = context.site.url && h("a", { href: context.site.url + feed, target: "_blank" }, "Atom feed");
      const releases = [
        filters(timeline, [...kinds.values()]),
        h("h2", { id: "releases" }, "Releases"),
        h("div.ql-range", NOT_SEARCHED),
        h("div.ql-timeline", NOT_SEARCHED, entries),
        h("button.ql-more", { type: "button", hidden: true, ...NOT_SEARCHED }, "Show older releases"),
      ];
      return [
        h("h1", "Changelogs"),
        h("p.ql-lead", DESCRIPTION, " ", feedLink),
        ...(timeline.length > 0 ? releases : [h("p", "Nothing has been released yet.")]),
        h("h2", { id: "by-pack", ...NOT_SEARCHED }, "By pack"),
        ...packLists.flatMap(({ language, items }) => [
          h("h3.ql-group", { id: groupAnchor(language), ...NOT_SEARCHED }, groupName(language)),
          cards(items),
        ]),
      ];
    },
  };
}

function cardOf(changelog: ChangelogPage) {
  const [first] = changelog.releases;
  const versions = [lastVersion(changelog), first?.isPending && `${first.version} is coming`];
  return { address: changelog.address, text: changelog.name, detail: versions.filter(Boolean).join(" · ") };
}

/** Each release with news by itself, and those with none together where they follow each other on one day. */
function runsOf(timeline: readonly Release[]): [Release, ...Release[]][] {
  const runs: [Release, ...Release[]][] = [];
  for (const release of timeline) {
    const run = runs.at(-1);
    if (run && !run[0].hasNews && !release.hasNews && run[0].date === release.date) run.push(release);
    else runs.push([release]);
  }
  return runs;
}

function dataOf({ name, version, changelog }: Release) {
  const languages = changelog.languages.map(groupAnchor).join(" ");
  return { dataPack: name, dataVersion: version, dataLanguage: languages };
}

function titleOf(release: Release): Element {
  return link({ text: `${release.name} ${release.version}`, address: release.address });
}

function entry(release: Release, kinds: Map<string, Kind>, context: PageContext): Element {
  const parts: { heading: string | undefined; content: ElementContent[] }[] = [{ heading: undefined, content: [] }];
  for (const node of changelogProse(release.changelog, { type: "root", children: release.blocks }, context)) {
    const depth = node.type === "element" ? /^h(\d)$/.exec(node.tagName)?.[1] : undefined;
    if (Number(depth) === release.categoryDepth) parts.push({ heading: toString(node), content: [] });
    else parts.at(-1)?.content.push(depth && node.type === "element" ? h("p.ql-subheading", node.children) : node);
  }
  const categories = parts
    .filter(({ content }) => content.some(({ type }) => type === "element"))
    .map(({ heading, content }) => {
      const kind = kindOf(heading);
      kinds.set(kind.id, kind);
      return h("div.ql-category", { dataCategory: kind.id }, heading && h("p.ql-category-name", heading), content);
    });
  return h("article", dataOf(release), h("header", titleOf(release), " ", dateOf(release)), categories);
}

function quietEntries(run: readonly Release[]): Element {
  const items = run.map((release) => h("li", dataOf(release), titleOf(release), " ", dateOf(release)));
  return h(
    "details",
    h("summary", h("span", count(run.length, "release")), " with no user-facing changes"),
    h("ul", items),
  );
}

function filters(timeline: readonly Release[], kinds: readonly Kind[]): Element {
  const choice = (
    name: string,
    label: string,
    any: string,
    options: (readonly [string, string])[],
    hidden = options.length < 2,
  ) =>
    h(
      "label",
      { hidden },
      label,
      h(
        "select",
        { name },
        [["", any], ...options].map(([value, text]) => h("option", { value }, text)),
      ),
    );
  const languages = [...new Set(timeline.flatMap(({ changelog }) => changelog.languages))].sort(compareLanguages);
  const names = [...new Set(timeline.map(({ name }) => name))].sort(compareText);
  const ranked = kinds.toSorted((left, right) => left.rank - right.rank || compareText(left.label, right.label));
  return h(
    "form.ql-filters.ql-release-filters",
    { role: "search", ariaLabel: "Releases", ...NOT_SEARCHED },
    choice(
      "language",
      "Language",
      "All",
      languages.map((language) => [groupAnchor(language), groupName(language)]),
    ),
    choice(
      "pack",
      "Pack",
      "All",
      names.map((name) => [name, name]),
    ),
    choice(
      "category",
      "Category",
      "All",
      ranked.map(({ id, label }) => [id, label]),
    ),
    choice("from", "From version", "The start", [], false),
    choice("to", "To version", "The latest", [], false),
    h("div", h("output.ql-muted"), h("button", { type: "reset" }, "Clear")),
  );
}
