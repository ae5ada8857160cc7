import path from "node:path";
import type { Element } from "hast";
import { h } from "hastscript";
import { readHelpPage } from "../../qhelp/index.js";
import { languageName } from "../../text/languages.js";
import { hrefTo } from "../address.js";
import { changelogsPart } from "../changelogs/index.js";
import { cards, externalLink, fact } from "../elements.js";
import type { Link, Page, PageContext } from "../model.js";
import { CODE_SPAN, cweKey, securityBadge, severityBadge, type Query, type QueryList } from "./query.js";

/** `position` is the query's place in `list`, and `sameTopic` holds its kin in every language. */
export function queryPage(query: Query, position: number, list: QueryList, sameTopic: readonly Query[]): Page {
  const { address, title, description, language, id, cwes, helpPath } = query;
  const linkTo = (other: Query | undefined): Link | undefined => other && { text: other.title, address: other.address };
  return {
    address,
    title,
    description,
    language,
    source: helpPath,
    keys: [...(id === undefined ? [] : [id]), ...cwes.map(cweKey)],
    parent: list.address,
    neighbors: { previous: linkTo(list.queries[position - 1]), next: linkTo(list.queries[position + 1]) },
    body(context) {
      const { body, images, findings } = readHelpPage(context.workspace, helpPath);
      context.report(findings);
      const help = body ? context.prose(body, { imagePath: (url) => images.get(url) }) : [];
      // Markdown help may have a title of its own.
      for (const node of help) if (node.type === "element" && node.tagName === "h1") node.tagName = "h2";
      return [
        h("h1", withCodeSpans(query.name ?? title)),
        ...(description === undefined ? [] : [h("p.ql-lead", withCodeSpans(description))]),
        ...facts(query, list, context),
        ...help,
        ...changes(query, context),
        ...elsewhere(sameTopic.filter((other) => other.language !== language)),
      ];
    },
  };
}

function withCodeSpans(text: string): (string | Element)[] {
  return text.split(CODE_SPAN).map((piece, at) => (at % 2 === 1 ? h("code", piece) : piece));
}

function facts(query: Query, list: QueryList, { site }: PageContext): Element[] {
  const { id, precision, queryPath, cwes, tags } = query;
  const sourceUrl = queryPath && site.sourceUrl(queryPath);
  const chip = (text: string, href: string) => [h("a.ql-badge", { href }, text), " "];
  const cweChips = cwes.flatMap((cwe) => chip(`CWE-${cwe}`, hrefTo(`${list.coverageAddress}#${cweKey(cwe)}`)));
  const tagChips = tags.flatMap((tag) => chip(tag, hrefTo(`${list.address}?tag=${encodeURIComponent(tag)}`)));
  const queryLink = sourceUrl && externalLink(path.posix.basename(queryPath), sourceUrl);
  const rows = [
    [
      fact("ID", id && h("code", id)),
      fact("Severity", severityBadge(query)),
      fact("Security severity", securityBadge(query)),
      fact("Precision", precision),
    ],
    [fact("Weaknesses", cweChips), fact("Tags", tagChips), fact("Query", queryLink)],
  ];
  const lists = rows.filter((row) => row.some(Boolean)).map((row) => h("dl", row));
  return lists.length > 0 ? [h("div.ql-facts", lists)] : [];
}

function changes({ id, language }: Query, context: PageContext): Element[] {
  const excerpts = context.site.contentOf(changelogsPart)?.excerpts;
  const found = id === undefined ? [] : (excerpts?.naming(id, language, context) ?? []);
  return found.length > 0 ? [h("h2", { dataPagefindIgnore: "" }, "Changes"), ...found] : [];
}

function elsewhere(others: readonly Query[]): Element[] {
  if (others.length === 0) return [];
  const items = others.map(({ address, language, id = "" }) => ({ address, text: languageName(language), detail: id }));
  return [h("h2", { dataPagefindIgnore: "" }, "In other languages"), cards(items)];
}
