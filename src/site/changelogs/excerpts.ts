/** Changes that are quoted on other pages. */
import type { Element } from "hast";
import { h, type Child } from "hastscript";
import { link, NOT_SEARCHED } from "../elements.js";
import type { Address, PageContext, Site } from "../model.js";
import { changelogProse, dateOf } from "./pack-page.js";
import { idsInText, namesId } from "./query-ids.js";
import type { Change, ChangelogPage, Release } from "./release.js";

const MOST_LATEST_RELEASES = 8;
const MOST_LATEST_CHANGES = 3;

export interface FirstRelease {
  readonly version: string;
  readonly pack: string;
  readonly date: string | undefined;
  readonly address: Address;
}

export class Excerpts {
  private releasesById: Map<string, Release[]> | undefined;

  constructor(
    private readonly changelogs: readonly ChangelogPage[],
    private readonly timeline: readonly Release[],
  ) {}

  /** Every change that names a query, newest first. */
  naming(id: string, language: string, context: PageContext): Element[] {
    return this.releasesNaming(id, language, context.site).flatMap((release) =>
      release.changes
        .filter(({ item }) => namesId(item, id))
        .map(({ category, item }) => {
          const content = changelogProse(release.changelog, release.excerpt(item.children), context);
          return quoted(release, category, content);
        }),
    );
  }

  /** The oldest released version that names a query by one of its present and former ids. */
  firstRelease(ids: readonly string[], language: string, site: Site): FirstRelease | undefined {
    const naming = new Set(ids.flatMap((id) => this.releasesNaming(id, language, site)));
    const first = naming.size > 0 ? this.timeline.findLast((release) => naming.has(release)) : undefined;
    return first && { version: first.version, pack: first.name, date: first.date, address: first.address };
  }

  /** What `naming` and `firstRelease` are made from, for `Page.inputs`. */
  inputsFor(ids: readonly string[]): unknown {
    return ids.map((id) => this.index().get(id));
  }

  /** The newest release of each pack that has news, by date. */
  latest(context: PageContext): Element[] {
    const withNews = this.timeline.filter(({ hasNews }) => hasNews);
    return withNews
      .filter((release) => withNews.find(({ name }) => name === release.name) === release)
      .slice(0, MOST_LATEST_RELEASES)
      .filter(({ changes }) => changes.length > 0)
      .map((release) => quoted(release, undefined, firstChanges(release, release.changes, context)));
  }

  /** Queries of several languages may have one id. A changelog means the one that it links to. */
  private releasesNaming(id: string, language: string, site: Site): Release[] {
    return (this.index().get(id) ?? []).filter(({ changelog }) => {
      const page = site.pages.get(changelog.address);
      const address = page && site.linkCode(id, page);
      const meant = address === undefined ? changelog.language : site.pages.get(address)?.language;
      return meant === undefined || meant === language;
    });
  }

  private index(): Map<string, Release[]> {
    if (this.releasesById) return this.releasesById;
    const index = new Map<string, Release[]>();
    const pending = this.changelogs.flatMap(({ releases }) => releases.filter(({ isPending }) => isPending));
    for (const release of [...pending, ...this.timeline]) {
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
  const { name, version, address } = release;
  const label = [h("span.ql-muted", [version, category].filter(Boolean).join(" · ")), " ", dateOf(release)];
  return h("div.ql-change", NOT_SEARCHED, h("header", link({ text: name, address }), " ", label), h("div", content));
}
