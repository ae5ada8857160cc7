import { toFinding, type Finding } from "../findings/finding.js";
import type { ValidNote } from "../notes/index.js";
import { startOf, type Location } from "../text/input-fault.js";
import { insertOnTop } from "../changelogs/changelog.js";
import { setValue } from "./edit-manifests.js";
import { RECORD_KEY, type History } from "../changelogs/history.js";
import type { PackRelease } from "./pack-release.js";
import { creating, deleting, editing, type FileChange } from "./plan.js";

/** The changes that put one pack's release on record. Its notes go last, once their text is safe elsewhere. */
export function recordRelease(history: History, release: PackRelease, notes: readonly ValidNote[]): FileChange[] {
  const { changelog, changelogPath } = history;
  const { newVersion, section } = release;
  return [
    ...(history.pack.format === "codeql" ? [writeRecord(history, newVersion)] : []),
    creating(history.archivePath(newVersion), section),
    changelog ? editing(changelog, [insertOnTop(changelog, section)]) : creating(changelogPath, section),
    ...notes.map((note) => deleting(note.source)),
  ];
}

/** The places that already have the release's version, which it must not overwrite. */
export function earlierReleases(history: History, { name, newVersion }: PackRelease): Finding[] {
  const section = history.sections.find(({ version }) => version === newVersion);
  const places: (Location | undefined)[] = [
    section && history.changelog?.locate(section.start),
    history.readArchive(newVersion) && startOf(history.archivePath(newVersion)),
  ];
  const source = history.record ? history.recordPath : history.pack.manifestPath;
  const problem = `${name} would become ${newVersion}, but this is on record as that version already.`;
  const cure = `If ${newVersion} was released, say so in ${source}. If not, remove this.`;
  return places.flatMap((place) =>
    place ? [toFinding("changelog-drift", { ...place, severity: "error", problem, cure })] : [],
  );
}

function writeRecord({ record, recordPath }: History, version: string): FileChange {
  const text = `---\n${RECORD_KEY}: ${version}\n`;
  if (!record) return creating(recordPath, text);
  const { source, data } = record;
  const holdsMore = source.text.includes("#") || Object.keys(data).length > 1;
  return editing(
    source,
    holdsMore ? setValue(record, [RECORD_KEY], version) : [{ start: 0, end: source.text.length, text }],
  );
}
