import { posix } from "node:path";
import type { Element, ElementContent } from "hast";
import { h } from "hastscript";
import { readHelpPage } from "../../qhelp/index.js";
import { languageName } from "../../text/languages.js";
import { hrefTo } from "../address.js";
import { changelogsPart } from "../changelogs/index.js";
import { cards, externalLink, fact, link, NOT_SEARCHED } from "../elements.js";
import type { Link, Page, PageContext, Site } from "../model.js";
import { cweAnchor, cweName, cweNotice, weakness } from "./cwe.js";
import { securityBadge, severityBadge, statusBadges } from "./labels.js";
import { CODE_SPAN, type ListedQuery } from "./model.js";
import { packLink } from "./pack-links.js";

export interface Surroundings {
  readonly previous: ListedQuery | undefined;
  readonly next: ListedQuery | undefined;
  /** The queries with its topic, in every language. */
  readonly sameTopic: readonly ListedQuery[];
}

export function queryPage(query: ListedQuery, { previous, next, sameTopic }: Surroundings): Page {
  const { address, title, description, language, id, previousIds, cwes, path, helpPath } = query;
  const linkTo = (other: ListedQuery | undefined): Link | undefined =>
    other && { text: other.title, address: other.address };
  const elsewhere = sameTopic
    .filter((other) => other.language !== language)
    .map((other) => ({ address: other.address, text: languageName(other.language), detail: other.id ?? "" }));
  // Examples and debugging aids have no help and are in no suite.
  const isMinor = helpPath === undefined && query.suites.length === 0;
  return {
    address,
    title,
    description: description?.replace(CODE_SPAN, "$1"),
    language,
    id,
    source: helpPath ?? path,
    otherSources: [path],
    keys: [...previousIds],
    search: {
      weaknesses: cwes.map(weakness),
      demoted: query.isExperimental || query.deprecation !== undefined || isMinor,
    },
    parent: query.listAddress,
    neighbors: { previous: linkTo(previous), next: linkTo(next) },
    inputs: ({ site }) => [query, elsewhere, packLink(query, site), excerptsOf(site)?.inputsFor(idsOf(query))],
    body: (context) => [
      h("h1", withCodeSpans(query.name ?? title)),
      ...(description === undefined ? [] : [h("p.ql-lead", withCodeSpans(description))]),
      ...status(query),
      facts(query, context.site),
      ...help(query, context),
      ...changes(query, context),
      ...(elsewhere.length > 0 ? [h("h2", NOT_SEARCHED, "In other languages"), cards(elsewhere)] : []),
      ...cweNotice(cwes),
    ],
  };
}

function withCodeSpans(text: string): (string | Element)[] {
  return text.split(CODE_SPAN).map((piece, at) => (at % 2 === 1 ? h("code", piece) : piece));
}

function status(query: ListedQuery): Element[] {
  const badges = statusBadges(query);
  return badges.length > 0 ? [h("p.ql-status", badges, " ", withCodeSpans(query.deprecation ?? ""))] : [];
}

function facts(query: ListedQuery, site: Site): Element {
  const { id, previousIds, precision, path, tags, listAddress, runsByDefault } = query;
  const sourceUrl = site.sourceUrl(path);
  const pack = packLink(query, site);
  const tagChips = tags.flatMap((tag) => chip(tag, `${listAddress}?tag=${encodeURIComponent(tag)}`));
  const suiteChips = query.suites.flatMap(({ label, address, isReliable }) =>
    chip(isReliable ? label : `possibly ${label}`, address),
  );
  const rows = [
    [
      fact("ID", id && h("code", id)),
      fact("Severity", severityBadge(query)),
      fact("Security severity", securityBadge(query)),
      fact("Precision", precision),
    ],
    [
      fact("Runs by default", runsByDefault === undefined ? undefined : runsByDefault ? "Yes" : "No"),
      fact("First named in", firstRelease(query, site)),
      fact("Suites", suiteChips),
    ],
    [fact("Weaknesses", weaknesses(query))],
    [
      fact("Tags", tagChips),
      fact("Pack", pack && link(pack)),
      fact("Query", sourceUrl ? externalLink(posix.basename(path), sourceUrl) : h("span", path)),
      fact(
        previousIds.length > 1 ? "Former IDs" : "Former ID",
        previousIds.flatMap((each) => [h("code", each), " "]),
      ),
    ],
  ];
  return h(
    "div.ql-facts.ql-query-facts",
    rows.filter((row) => row.some(Boolean)).map((row) => h("dl", row)),
  );
}

function chip(text: string, address: string): (Element | string)[] {
  return [h("a.ql-badge", { href: hrefTo(address) }, text), " "];
}

function weaknesses({ cwes, coverageAddress }: ListedQuery): Element | undefined {
  const item = (cwe: number) => h("li", chip(`CWE-${cwe}`, `${coverageAddress}#${cweAnchor(cwe)}`), cweName(cwe));
  // The search has them from the page's `weaknesses`.
  return cwes.length > 0 ? h("ul", NOT_SEARCHED, cwes.map(item)) : undefined;
}

function help({ helpPath }: ListedQuery, context: PageContext): ElementContent[] {
  if (helpPath === undefined) return [h("p.ql-muted", NOT_SEARCHED, "This query has no help file.")];
  const { body, images, findings } = readHelpPage(context.workspace, helpPath);
  context.report(findings);
  const content = body ? context.prose(body, { imagePath: (url) => images.get(url) }) : [];
  // Markdown help may have a title of its own.
  for (const node of content) if (node.type === "element" && node.tagName === "h1") node.tagName = "h2";
  return content;
}

function excerptsOf(site: Site) {
  return site.contentOf(changelogsPart)?.excerpts;
}

function idsOf({ id, previousIds }: ListedQuery): string[] {
  return id === undefined ? [] : [id, ...previousIds];
}

function firstRelease(query: ListedQuery, site: Site): Element | undefined {
  const first = excerptsOf(site)?.firstRelease(idsOf(query), query.language, site);
  if (!first) return undefined;
  const { pack, version, address, date } = first;
  const text = pack === query.pack ? version : `${pack} ${version}`;
  return h("span", NOT_SEARCHED, link({ text, address }), date && [" ", h("time.ql-muted", { dateTime: date }, date)]);
}

function changes({ id, language }: ListedQuery, context: PageContext): Element[] {
  const found = id === undefined ? [] : (excerptsOf(context.site)?.naming(id, language, context) ?? []);
  return found.length > 0 ? [h("h2", NOT_SEARCHED, "Changes"), ...found] : [];
}
