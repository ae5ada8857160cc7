import { slug as headingId } from "github-slugger";
import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { groupBy } from "../text/ordering.js";
import { series } from "../text/phrasing.js";
import { hrefTo } from "./address.js";
import { changelogsPart } from "./changelogs/index.js";
import { compareLanguages, groupName, NOT_SEARCHED } from "./elements.js";
import type { Entrance, Page, PageContext, Site } from "./model.js";
import { readmeContent } from "./readme.js";

/** Where to start, by the id of a part. The first that the site has is the main button. */
const FIRST_STEPS = new Map([
  ["queries", "Browse the queries"],
  ["guides", "Read the guides"],
  ["packs", "Choose a pack"],
  ["changelogs", "See what changed"],
]);

export interface Home {
  readonly title: string;
  readonly heading: string;
  /** The text that the heading's anchor is made from, which does not change when a README is added. */
  readonly anchorFrom: string;
  readonly description: string | undefined;
  readonly readme: string | undefined;
}

export function homePage({ title, heading, anchorFrom, description, readme }: Home): Page {
  return {
    address: "",
    title,
    description,
    source: readme,
    body(context) {
      const content = readme === undefined ? [] : readmeContent(readme, heading, context);
      const firstSection = content.findIndex((node) => node.type === "element" && node.tagName === "h2");
      const sections = firstSection < 0 ? [] : content.splice(firstSection);
      const ids = [...new Set([anchorFrom, heading].map((text) => headingId(text)))].filter(Boolean);
      const lead = description ?? (readme === undefined ? describe(context.site) : undefined);
      return [
        h(
          "main.vp-doc.ql-home",
          h(
            "header.ql-hero",
            { id: ids[1] },
            h("h1", { id: ids[0] }, heading),
            lead && h("p.ql-lead", lead),
            h("button.ql-search-button", { type: "button" }, "Search topics, query IDs, CWEs, classes"),
            firstSteps(context.site),
          ),
          readmePart(content),
          h("div", NOT_SEARCHED, languages(context.site)),
          readmePart(sections),
          h("div", NOT_SEARCHED, latestChanges(context)),
        ),
      ];
    },
  };
}

function readmePart(content: ElementContent[]): Element | undefined {
  return content.length > 0 ? h("div.ql-readme", content) : undefined;
}

function firstSteps({ parts }: Site): Element {
  const steps = [...FIRST_STEPS].filter(([id]) => parts.some(({ part }) => part.id === id));
  return h(
    "div.ql-steps",
    NOT_SEARCHED,
    steps.map(([id, text]) => h("a", { href: hrefTo(`${id}/`) }, text)),
  );
}

function describe({ parts }: Site): string {
  if (parts.length === 0) return "There are no guides, queries or packs here yet.";
  if (parts.every(({ part }) => part.id === "packs")) return "The CodeQL packs of this repository.";
  const contents = series(
    parts.flatMap(({ part }) => (part.id === "packs" ? [] : part.title.toLowerCase())),
    "and",
  );
  return `The ${contents} of these CodeQL packs, in one place.`;
}

function languages({ parts }: Site): Element[] {
  const entrances = parts.flatMap(({ content }) => content.entrances);
  const groups = [...groupBy(entrances, ({ language }) => language)];
  if (groups.length === 0) return [];
  const entry = ({ text, address, detail }: Entrance) =>
    h("li", h("a", { href: hrefTo(address) }, text, detail && h("span.ql-muted", detail)));
  const panels = groups
    .sort(([left], [right]) => compareLanguages(left, right))
    .map(([language, items]) => h("section", h("h3", groupName(language)), h("ul", items.map(entry))));
  return [h("h2#languages", "Languages"), h("div.ql-panels", panels)];
}

function latestChanges(context: PageContext): Element[] {
  const changes = context.site.contentOf(changelogsPart)?.excerpts.latest(context) ?? [];
  return changes.length > 0 ? [h("h2#latest-changes", "Latest changes"), ...changes] : [];
}
