/** Changes that are quoted on other pages. */
import type { Element } from "hast";
import { h, type Child } from "hastscript";
import { compareText } from "../../text/ordering.js";
import { link } from "../elements.js";
import type { PageContext } from "../model.js";
import { changelogProse, unreleasedBadge } from "./pack-page.js";
import { idsInText, namesId } from "./query-ids.js";
import type { Change, Changelog, Release } from "./release.js";

const MOST_LATEST_RELEASES = 8;
const MOST_LATEST_CHANGES = 3;

export class Excerpts {
  private releasesById: Map<string, Release[]> | undefined;

  constructor(private readonly changelogs: readonly Changelog[]) {}

  /** Every change that names a query, newest first within each pack. */
  naming(id: string, language: string, context: PageContext): Element[] {
    const { site } = context;
    // Queries of several languages may have this id. A changelog means the one that it links to.
    const meansIt = ({ changelog }: Release) => {
      const page = site.pages.get(changelog.address);
      const address = page && site.linkCode(id, page);
      return address !== undefined && site.pages.get(address)?.language === language;
    };
    return (this.index().get(id) ?? []).filter(meansIt).flatMap((release) =>
      release.changes
        .filter(({ item }) => namesId(item, id))
        .map(({ category, item }) => {
          const content = changelogProse(release.changelog, release.excerpt(item.children), context);
          return quoted(release, category, content);
        }),
    );
  }

  /** Changelogs have no dates, so this is what is pending, and then the last release of each other pack. */
  latest(context: PageContext): Element[] {
    const newest = this.changelogs.flatMap(({ releases: [first] }) => (first?.hasNews ? first : []));
    return newest
      .sort((left, right) => compareText(right.latestNote, left.latestNote))
      .slice(0, MOST_LATEST_RELEASES)
      .filter(({ changes }) => changes.length > 0)
      .map((release) => quoted(release, undefined, firstChanges(release, release.changes, context)));
  }

  private index(): Map<string, Release[]> {
    if (this.releasesById) return this.releasesById;
    const index = new Map<string, Release[]>();
    for (const release of this.changelogs.flatMap(({ releases }) => releases)) {
      for (const id of new Set(idsInText(release.text))) index.set(id, [...(index.get(id) ?? []), release]);
    }
    return (this.releasesById = index);
  }
}

function firstChanges(release: Release, changes: Change[], context: PageContext): Child {
  const children = changes.slice(0, MOST_LATEST_CHANGES).map(({ item }) => item);
  const rest = changes.length - children.length;
  return [
    ...changelogProse(release.changelog, release.excerpt([{ type: "list", children }]), context),
    rest > 0 ? h("p.ql-muted", link({ text: `${rest} more in this version`, address: release.address })) : undefined,
  ];
}

function quoted(release: Release, category: string | undefined, content: Child): Element {
  const { changelog, version, address } = release;
  const label = [h("span.ql-muted", [version, category].filter(Boolean).join(" · ")), " ", unreleasedBadge(release)];
  return h(
    "div.ql-change",
    { dataPagefindIgnore: "" },
    h("header", link({ text: changelog.pack.name, address }), " ", label),
    h("div", content),
  );
}
