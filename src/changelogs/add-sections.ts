import type { TextEdit } from "../text/source-file.js";
import { insertAt, startWithAnchor, type Changelog } from "./changelog.js";
import { takeUnreleased } from "./unreleased.js";
import { nextAddress } from "./version-heading.js";

/**
 * The edits that put new sections on top of a changelog's others, below its title, introduction and Unreleased heading.
 * With the `version` that they are for, the links at the end of the file follow.
 */
export function addSections(changelog: Changelog, sections: readonly string[], version?: string): TextEdit[] {
  const { edits } = takeUnreleased(changelog);
  const insertion = insertAt(changelog.source.text, placeOfNewSection(changelog), sections.join("\n"));
  return [...edits, insertion, ...(version === undefined ? [] : compareLinks(changelog, version))];
}

function placeOfNewSection(changelog: Changelog): number {
  const { firstRelease, unreleased, source } = changelog;
  if (firstRelease) return startWithAnchor(source.text, firstRelease.start);
  const firstSection = [...changelog.headings()].find(({ depth }) => depth === 2);
  return unreleased?.body.end ?? firstSection?.start ?? changelog.closingLinksStart;
}

/** `[Unreleased]: …/compare/v1.2.3...HEAD` moves on, and the new version gets a link like that of the last one. */
function compareLinks(changelog: Changelog, version: string): TextEdit[] {
  const { newest, unreleased, source } = changelog;
  if (![newest, unreleased?.heading].some((heading) => heading?.text.includes("["))) return [];
  const labelIn = (text = ""): string | undefined => /\[([^\]]+)\](?!\[[^\]])/.exec(text)?.[1];
  const definitionOf = (label: string | undefined) =>
    changelog.definitions.find((each) => each.label.toLowerCase() === label?.toLowerCase());
  const [oldLabel, open] = [labelIn(newest?.text), definitionOf(labelIn(unreleased?.heading.text))];
  const last = definitionOf(oldLabel);

  const edits: TextEdit[] = [];
  // The Unreleased link is a definition at the end of the file, or a part of the heading.
  const openLink = open ?? unreleased?.heading;
  const openText = openLink ? source.text.slice(openLink.start, openLink.end) : "";
  const comparison = /([^\s<(]*\/compare\/)(\S+?)(\.\.\.?)(?!\.)/.exec(openText);
  const [, site = "", oldTag = "", dots = ""] = comparison ?? [];
  const newTag = oldTag.replace(/\d+\.\d+\.\d+.*/, version);
  if (openLink && comparison && newTag !== oldTag) {
    const start = openLink.start + comparison.index + site.length;
    edits.push({ start, end: start + oldTag.length, text: newTag });
  }

  const fromOpen = open && newTag !== oldTag ? `${site}${oldTag}${dots}${newTag}` : undefined;
  const address = fromOpen ?? (last && newest && nextAddress(last.url, newest.version, version));
  const label = newest ? oldLabel?.replace(newest.version, version) : version;
  if (!address || !label || definitionOf(label)) return edits;
  if (last) return [...edits, { start: last.start, end: last.start, text: `[${label}]: ${address}\n` }];
  return open ? [...edits, { start: open.end, end: open.end, text: `\n[${label}]: ${address}` }] : edits;
}
