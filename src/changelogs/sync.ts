import rcompare from "semver/functions/rcompare.js";
import valid from "semver/functions/valid.js";
import { LIMITS } from "../text/limits.js";
import { SourceFile, type TextEdit } from "../text/source-file.js";
import type { Action } from "../workspace/plan.js";
import { Changelog, insertAt } from "./changelog.js";
import { findDrift } from "./drift.js";
import type { History } from "./history.js";

export const SIDES = ["archive", "changelog"] as const;
export type Side = (typeof SIDES)[number];

/** The writes that copy one side to the other. A version that only the other side has is kept. */
export function planSync(history: History, from: Side): Action[] {
  return from === "archive" ? fromArchive(history) : fromChangelog(history);
}

function fromChangelog(history: History): Action[] {
  return findDrift(history).flatMap(({ version, section, archive }): Action[] => {
    if (!section) return [];
    const text = `${section.text}\n`;
    const content = archive?.edited([{ start: 0, end: archive.text.length, text }]) ?? text;
    return [{ kind: "write", path: history.archivePath(version), content }];
  });
}

function fromArchive(history: History): Action[] {
  const archives = findDrift(history).flatMap(({ version, archive }) => (archive ? [{ version, archive }] : []));
  let changelog = history.changelog?.source ?? SourceFile.fromText(history.changelogPath, "");
  for (const { version, archive } of archives) {
    const edit = placeSection(new Changelog(changelog), version, sectionIn(archive, version));
    changelog = SourceFile.fromBytes(changelog.path, changelog.edited([edit]), LIMITS.changelog);
  }
  return archives.length > 0 ? [{ kind: "write", path: changelog.path, content: changelog.bytes }] : [];
}

/** An archive file that lost its heading gets it back, or its text would join another version's. */
function sectionIn(archive: SourceFile, version: string): string {
  const text = archive.text.trim();
  return new Changelog(archive).newest?.version === version ? text : `## ${version}\n\n${text}`;
}

function placeSection(changelog: Changelog, version: string, text: string): TextEdit {
  const { sections, source } = changelog;
  const same = sections.find((section) => section.version === version);
  if (same) return { start: same.start, end: changelog.withoutTrailer(same, text).end, text };
  const older = sections.find((each) => valid(each.version) && valid(version) && rcompare(each.version, version) > 0);
  return insertAt(source.text, older?.start ?? source.text.length, `${text}\n`);
}
