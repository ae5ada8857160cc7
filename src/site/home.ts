import type { Element } from "hast";
import { h } from "hastscript";
import { groupBy } from "../text/ordering.js";
import { series } from "../text/phrasing.js";
import { hrefTo } from "./address.js";
import { changelogsPart } from "./changelogs/index.js";
import { compareLanguages, groupName } from "./elements.js";
import type { Entrance, Page, PageContext, Site } from "./model.js";

export function homePage(title: string, description: string | undefined): Page {
  return {
    address: "",
    title,
    description,
    body: (context) => [
      h(
        "main.vp-doc.ql-home",
        { dataPagefindIgnore: "all" },
        h(
          "header.ql-hero",
          h("h1", title),
          h("p.ql-lead", description ?? describe(context.site)),
          h("button.ql-search-button", { type: "button" }, "Search topics, query IDs, CWEs"),
        ),
        languages(context.site),
        latestChanges(context),
      ),
    ],
  };
}

function describe({ parts }: Site): string {
  if (parts.length === 0) return "There are no guides, query help or changelogs here yet.";
  const contents = series(
    parts.map(({ part }) => part.title.toLowerCase()),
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
  return [h("h2", "Languages"), h("div.ql-panels", panels)];
}

function latestChanges(context: PageContext): Element[] {
  const changes = context.site.contentOf(changelogsPart)?.excerpts.latest(context) ?? [];
  return changes.length > 0 ? [h("h2", "Latest changes"), ...changes] : [];
}
