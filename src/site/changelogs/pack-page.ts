import type { Element, ElementContent } from "hast";
import { toString } from "hast-util-to-string";
import { h } from "hastscript";
import type { Root } from "mdast";
import { slug } from "../address.js";
import { badge } from "../elements.js";
import type { Page, PageContext } from "../model.js";
import { withIdsAsCode } from "./query-ids.js";
import { parsePiece, type Changelog, type Release } from "./release.js";

export function packPage(changelog: Changelog): Page {
  const { pack, language, address, path, source, introduction, releases } = changelog;
  const description = `What changed in each version of this ${pack.kind} pack.`;
  return {
    address,
    title: `${pack.name} changelog`,
    description,
    language,
    source: source ? path : pack.manifestPath,
    keys: [pack.name],
    body(context) {
      const above = parsePiece(changelog, introduction, 1).filter((node) => node.type !== "heading" || node.depth > 1);
      return [
        h("h1", pack.name),
        h("p.ql-lead", { dataPagefindIgnore: "" }, description),
        ...changelogProse(changelog, { type: "root", children: above }, context),
        ...releases.map((release) => releaseSection(release, context)),
      ];
    },
  };
}

export function changelogProse({ path, address }: Changelog, tree: Root, context: PageContext): ElementContent[] {
  const page = context.site.pages.get(address);
  const isId = (word: string) => page !== undefined && context.site.linkCode(word, page) !== undefined;
  return context.prose(withIdsAsCode(tree, isId), { source: path });
}

export function unreleasedBadge({ isPending }: Release): Element | undefined {
  return isPending ? badge("unreleased", "info") : undefined;
}

function releaseSection(release: Release, context: PageContext): Element {
  const { changelog, version, anchor, text, hasNews } = release;
  if (!hasNews) {
    const heading = h("h2.ignore-header", { id: anchor }, version);
    return h("section.ql-quiet", { dataPagefindIgnore: "" }, heading, h("p", "No user-facing changes."));
  }

  const date = /^## .*?\s\(?(\d{4}-\d\d-\d\d)/.exec(text)?.[1];
  const label = unreleasedBadge(release) ?? (date && badge(date));
  const content = changelogProse(changelog, { type: "root", children: release.blocks }, context);
  const ids = new Set<string>();
  for (const node of content) {
    if (node.type !== "element" || !/^h[1-3]$/.test(node.tagName)) continue;
    // The same few headings come in every release, so they stay out of the outline, and their ids name the version.
    const id = `${anchor}-${slug(toString(node))}`;
    Object.assign(node, h("h3.ignore-header", { id: ids.has(id) ? undefined : id }, node.children));
    ids.add(id);
  }
  return h("section.ql-release", h("h2", { id: anchor }, version, " ", label), content);
}
