import { withoutControlCharacters } from "../../text/control-characters.js";
import type { Address, Feed, FeedContext } from "../model.js";
import { changelogProse } from "./pack-page.js";
import type { Release } from "./release.js";

const MOST_ENTRIES = 50;

/** The newest releases with news. Atom needs a date for each entry, so a release with none is left out. */
export function feedOf(address: Address, overview: Address, timeline: readonly Release[]): Feed {
  const releases = timeline.filter(({ hasNews, date }) => hasNews && date).slice(0, MOST_ENTRIES);
  return {
    address,
    title: "Changelogs",
    content: (context) =>
      [
        '<?xml version="1.0" encoding="utf-8"?>',
        '<feed xmlns="http://www.w3.org/2005/Atom">',
        `<title>${escape(context.site.title)}: changelogs</title>`,
        `<id>${escape(context.urlOf(overview))}</id>`,
        `<link rel="alternate" href="${escape(context.urlOf(overview))}"/>`,
        `<link rel="self" href="${escape(context.urlOf(address))}"/>`,
        `<author><name>${escape(context.site.title)}</name></author>`,
        updated(releases[0]),
        ...releases.map((release) => entryOf(release, context)),
        "</feed>\n",
      ].join("\n"),
  };
}

function entryOf(release: Release, context: FeedContext): string {
  const url = escape(context.urlOf(release.address));
  const html = context.html(changelogProse(release.changelog, { type: "root", children: release.blocks }, context));
  return [
    "<entry>",
    `<title>${escape(`${release.name} ${release.version}`)}</title>`,
    `<id>${url}</id>`,
    `<link rel="alternate" href="${url}"/>`,
    updated(release),
    `<content type="html">${escape(html)}</content>`,
    "</entry>",
  ].join("\n");
}

/** Noon shows as the same day in nearly every time zone. */
function updated(release: Release | undefined): string {
  return `<updated>${release?.date ?? "1970-01-01"}T12:00:00Z</updated>`;
}

/** XML has no way to write the two noncharacters, or a surrogate by itself. */
function escape(text: string): string {
  return withoutControlCharacters(text)
    .replace(/[\uFFFE\uFFFF\p{Cs}]/gu, "\uFFFD")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
