import type { Changelog } from "./changelog.js";
import { parseSpan, spanOf } from "./outline.js";
import { headingLike, sectionKey, type HeadingFacts } from "./version-heading.js";

/** How a changelog writes its sections. */
export interface Form {
  /** The level of a version's heading. */
  readonly depth: number;
  heading(facts: HeadingFacts): string;
  /** Set in a changelog that follows Keep a Changelog, with the marker of its list items. */
  readonly keepAChangelog?: { readonly marker: string } | undefined;
}

/** The headings of Keep a Changelog, in its order. */
export const KEEP_A_CHANGELOG = ["Added", "Changed", "Deprecated", "Removed", "Fixed", "Security"];

/** The form that the CodeQL CLI writes. */
export const PLAIN_FORM: Form = { depth: 2, heading: (facts) => `## ${sectionKey(facts)}` };

/** The form of a changelog's newest section. Before the first release, the Unreleased heading and the title tell. */
export function formOf(changelog: Changelog | undefined): Form {
  if (!changelog) return PLAIN_FORM;
  const { newest, unreleased } = changelog;
  const keepAChangelog = keepsAChangelog(changelog) ? { marker: markerOf(changelog) } : undefined;
  if (newest) return { depth: newest.depth, heading: (facts) => headingLike(newest, facts), keepAChangelog };
  const { depth } = changelog.firstRelease ?? unreleased?.heading ?? PLAIN_FORM;
  const text = (facts: HeadingFacts) => (keepAChangelog ? `[${sectionKey(facts)}] - ${facts.date}` : sectionKey(facts));
  return { depth, heading: (facts) => `${"#".repeat(depth)} ${text(facts)}`, keepAChangelog };
}

/** The first heading within a section decides. Without one, the introduction or a heading like `[1.2.3] - DATE` does. */
function keepsAChangelog(changelog: Changelog): boolean {
  const { newest, unreleased, source } = changelog;
  const top = unreleased?.heading ?? newest;
  const isDeclared = /keep ?a ?changelog/i.test(source.text.slice(0, top?.start));
  if (!top) return isDeclared;
  const looksSo = isDeclared || (newest ? newest.date !== undefined : false) || top.text.startsWith("[");
  for (const { start, depth, text } of changelog.headings()) {
    if (start <= top.start) continue;
    if (depth > top.depth && start !== newest?.start) return KEEP_A_CHANGELOG.includes(standardHeading(text));
    if (!looksSo && start !== newest?.start) break;
  }
  return isDeclared || (newest ? newest.text.startsWith("[") && newest.date !== undefined : top.text.startsWith("["));
}

/** A heading of Keep a Changelog as that spells it, and any other as it is. */
export function standardHeading(text: string): string {
  return KEEP_A_CHANGELOG.find((each) => each.toLowerCase() === text.replace(/:$/, "").toLowerCase()) ?? text;
}

function markerOf(changelog: Changelog): string {
  const { source, unreleased, newest } = changelog;
  const spans = [unreleased?.body, newest && changelog.find(newest.version, newest.name)];
  for (const span of spans.filter((each) => each !== undefined)) {
    const list = parseSpan(source, span).find((node) => node.type === "list" && !node.ordered);
    if (list) return source.text.slice(spanOf(list, span.start).start).trimStart().charAt(0);
  }
  return "-";
}
