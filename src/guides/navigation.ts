import { posix } from "node:path";
import type { Link } from "mdast";
import { MAX_NESTING } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import type { LinkTarget } from "./links/target.js";
import type { Candidate, GuideDocument } from "./project/document.js";
import { INDEX_NAMES, type Project } from "./project/project.js";
import { entriesOf } from "./project/toctrees.js";
import {
  borrowedText,
  type Element,
  linkList,
  type Outline,
  spanOf,
  styledParagraph,
  type Toctree,
  walk,
} from "../markup/rst/index.js";

/** A page, an outside address, or with neither, a group. */
export interface NavigationEntry {
  readonly title: string;
  readonly target?: LinkTarget | undefined;
  readonly url?: string | undefined;
  readonly children: readonly NavigationEntry[];
}

/** How many entries the toctrees of one page may show. */
const MOST_ENTRIES = 100_000;

/** The pages below the first one, as its toctrees order them, or as the folders do where there are none. */
export function navigationOf(project: Project): NavigationEntry[] {
  const root = project.indexOf();
  const toctrees = root ? project.summary(root).toctrees : [];
  if (!root || toctrees.length === 0)
    return byFolder(
      project,
      project.pages.filter((page) => page !== root),
      "",
      0,
    );
  const reader = new ToctreeReader(project, root, { sections: false, hidden: true });
  return toctrees.flatMap((toctree) => {
    const children = reader.entries(toctree, root, MAX_NESTING);
    return toctree.caption ? [{ title: toctree.caption, children }] : children;
  });
}

/** Puts the list that each toctree of a page shows into the page's tree. */
export function fillToctrees(project: Project, page: GuideDocument): void {
  const nodes: Element[] = [];
  walk(page.tree, (node) => node.type === "element" && node.data.toctree && nodes.push(node));
  let allowance = MOST_ENTRIES;
  for (const node of nodes) {
    const { toctree } = node.data;
    if (!toctree || toctree.options.includes("hidden") || allowance <= 0) continue;
    const { options, caption, maxDepth = 0 } = toctree;
    const position = spanOf(node);
    const linkTo = ({ title, target, url = "" }: NavigationEntry): Link | undefined =>
      allowance-- > 0
        ? { type: "link", url, data: { linkTarget: target }, children: [borrowedText(title, position)], position }
        : undefined;

    const depth = maxDepth > 0 ? Math.min(maxDepth, MAX_NESTING) : MAX_NESTING;
    const shows = { sections: !options.includes("titlesonly"), hidden: options.includes("includehidden") };
    const entries = new ToctreeReader(project, page, shows).entries(toctree, page, depth);
    const title = caption ? [styledParagraph("caption", [borrowedText(caption, position)], position)] : [];
    node.children = [...title, ...linkList(entries, depth, linkTo, position)];
  }
}

/** Follows toctrees from page to page. What lies below a page is given once, so that a circle ends. */
class ToctreeReader {
  private readonly expanded: Set<string>;

  constructor(
    private readonly project: Project,
    start: Candidate,
    private readonly shows: { readonly sections: boolean; readonly hidden: boolean },
  ) {
    this.expanded = new Set([start.name]);
  }

  entries(toctree: Toctree, holder: Candidate, depth: number): NavigationEntry[] {
    return entriesOf(toctree, holder, this.project).flatMap(({ page, url, title }): NavigationEntry[] => {
      if (!page) return url ? [{ title: title ?? url, url, children: [] }] : [];
      const children = depth > 1 && !this.expanded.has(page.name) ? this.below(page, depth - 1) : [];
      return [
        { title: title ?? this.project.summary(page).title, target: { kind: "page", name: page.name }, children },
      ];
    });
  }

  private below(page: Candidate, depth: number): NavigationEntry[] {
    this.expanded.add(page.name);
    const { outline, toctrees } = this.project.summary(page);
    const shown = toctrees.filter(({ options }) => this.shows.hidden || !options.includes("hidden"));
    const bySection = groupBy(shown, ({ section }) => section);
    const listedIn = (section: Outline | undefined) =>
      (bySection.get(section?.id) ?? []).flatMap((toctree) => this.entries(toctree, page, depth));
    const inside = (section: Outline): NavigationEntry[] => [
      ...listedIn(section),
      ...section.children.flatMap(entryOf),
    ];
    const entryOf = (section: Outline): NavigationEntry[] =>
      this.shows.sections
        ? [
            {
              title: section.title,
              target: { kind: "page", name: page.name, anchor: section.id },
              children: inside(section),
            },
          ]
        : inside(section);
    // The first section is the page itself.
    return [
      ...listedIn(undefined),
      ...outline.flatMap((section, index) => (index === 0 ? inside(section) : entryOf(section))),
    ];
  }
}

/** Pages come before folders, and a folder's own page leads its group. */
function byFolder(project: Project, pages: readonly Candidate[], prefix: string, depth: number): NavigationEntry[] {
  const entryOf = (page: Candidate, children: NavigationEntry[]): NavigationEntry => ({
    title: project.summary(page).title,
    target: { kind: "page", name: page.name },
    children,
  });
  const groups = groupBy(
    pages,
    ({ name }) => (depth < MAX_NESTING && /^[^/]+\//.exec(name.slice(prefix.length))?.[0]) || "",
  );
  const folders = [...groups].flatMap(([folder, inside]) => {
    if (!folder) return [];
    const own = INDEX_NAMES.map((name) => project.page(prefix + folder + name)).find(Boolean);
    const children = byFolder(
      project,
      inside.filter((page) => page !== own),
      prefix + folder,
      depth + 1,
    );
    return own ? entryOf(own, children) : { title: posix.basename(folder), children };
  });
  return [...(groups.get("") ?? []).map((page) => entryOf(page, [])), ...folders];
}
