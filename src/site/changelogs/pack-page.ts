import type { Element, ElementContent } from "hast";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import type { Root } from "mdast";
import { takeUnreleased } from "../../changelogs/unreleased.js";
import { slug } from "../address.js";
import { badge, link, NOT_SEARCHED } from "../elements.js";
import type { Address, Page, PageContext } from "../model.js";
import { withIdsAsCode } from "./query-ids.js";
import { parsePiece, type ChangelogPage, type Release } from "./release.js";

export function packPage(changelog: ChangelogPage, overview: Address): Page {
  const { name, packs, language, address, path, file, releases } = changelog;
  const pack = packs.length === 1 ? packs[0] : undefined;
  const description = `What changed in each version of ${pack ? `the ${pack.kind} pack ${name}` : "these packs"}.`;
  const introduction = file?.source.text.slice(file.start, file.newest?.start) ?? "";
  const released = releases.filter((release) => !release.isPending && release.name === name);
  const compare = { text: "Compare two versions", address: `${overview}?pack=${encodeURIComponent(name)}` };
  return {
    address,
    title: pack ? `${name} changelog` : "Changelog of all packs",
    description,
    language,
    ...(pack && { id: name }),
    ...(file && { source: path }),
    inputs: () => [description, introduction, file?.definitions, releases],
    body(context) {
      const line = file?.source.locate(file.start).line ?? 1;
      const above = parsePiece(changelog, shownIntroduction(changelog), line).filter(
        (node, index) => node.type !== "heading" || node.depth > 1 || index > 0,
      );
      const prose = changelogProse(changelog, { type: "root", children: above }, context);
      for (const node of prose) if (node.type === "element" && node.tagName === "h1") node.tagName = "h2";
      return [
        h("h1", name),
        h("p.ql-lead", NOT_SEARCHED, description, " ", released.length > 1 ? link(compare) : undefined),
        ...prose,
        ...releases.map((release) => releaseSection(release, context)),
      ];
    },
  };
}

/** What is above the first version. An Unreleased section is left out if it is empty, or shown in a pending release. */
function shownIntroduction({ file, releases }: ChangelogPage): string {
  if (!file) return "";
  const { source, start, newest, unreleased } = file;
  const isLeftOut = unreleased && (releases[0]?.isPending || takeUnreleased(file).entries.length === 0);
  const end = newest?.start ?? source.text.length;
  if (!isLeftOut) return source.text.slice(start, end);
  return source.text.slice(start, unreleased.heading.start) + source.text.slice(unreleased.body.end, end);
}

export function changelogProse({ path, address }: ChangelogPage, tree: Root, context: PageContext): ElementContent[] {
  const page = context.site.pages.get(address);
  // An id means the same on every page that quotes this changelog, so it is looked up from the changelog's own page.
  const linkCode = (code: string) => page && context.site.linkCode(code, page);
  return context.prose(
    withIdsAsCode(tree, (word) => linkCode(word) !== undefined),
    { source: path, linkCode },
  );
}

/** The date of a release, or the mark of one that is not yet made. */
export function dateOf({ isPending, date }: Release): Element | undefined {
  if (isPending) return badge("unreleased", "info");
  return date === undefined ? undefined : h("time", { dateTime: date, className: "ql-date" }, date);
}

function releaseSection(release: Release, context: PageContext): Element {
  const { changelog, version, name, anchor, hasNews } = release;
  const title = name === changelog.name ? version : `${name} ${version}`;
  if (!hasNews) {
    const heading = h("h2.ignore-header", { id: anchor }, title);
    return h("section.ql-quiet", NOT_SEARCHED, heading, h("p", dateOf(release), " No user-facing changes."));
  }

  const content = changelogProse(changelog, { type: "root", children: release.blocks }, context);
  const ids = new Set<string>();
  for (const node of content) {
    if (node.type !== "element" || !/^h[1-6]$/.test(node.tagName)) continue;
    // The same few headings come in every release, so they stay out of the outline, and their ids name the version.
    const id = `${anchor}-${slug(toString(node))}`;
    const isCategory = Number(node.tagName.charAt(1)) <= release.categoryDepth;
    if (isCategory) Object.assign(node, h("h3.ignore-header", { id: ids.has(id) ? undefined : id }, node.children));
    ids.add(id);
  }
  return h("section.ql-release", h("h2", { id: anchor }, title, " ", dateOf(release)), content);
}
