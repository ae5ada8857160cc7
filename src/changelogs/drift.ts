import type { SourceFile } from "../text/source-file.js";
import type { Section } from "./changelog.js";
import type { History } from "./history.js";

/** A version on which a changelog and its archive disagree. At least one of the two has it. */
export interface Drift {
  readonly version: string;
  readonly section: Section | undefined;
  readonly archive: SourceFile | undefined;
}

export function findDrift(history: History, includes: (version: string) => boolean = () => true): Drift[] {
  if (history.copiedArchive) return [];
  const sections = new Map(history.sections.toReversed().map((section) => [section.version, section]));
  const versions = new Set([...history.sections.map(({ version }) => version), ...history.archived]);
  return [...versions]
    .filter(includes)
    .map((version) => {
      const [section, archive] = [sections.get(version), history.readArchive(version)];
      return { version, archive, section: section && history.changelog?.withoutTrailer(section, archive?.text) };
    })
    .filter(
      ({ section, archive }) => !section || !archive || firstDifference(section.text, archive.text) !== undefined,
    );
}

/** The offset in `text` at which it first differs from `other` in more than white space. */
export function firstDifference(text: string, other: string): number | undefined {
  if (text === other.trimEnd()) return undefined;
  const [left, right] = [/\S/g, /\S/g];
  for (;;) {
    const [mine, theirs] = [left.exec(text), right.exec(other)];
    if (mine?.[0] !== theirs?.[0]) return mine?.index ?? text.length;
    if (!mine) return undefined;
  }
}
