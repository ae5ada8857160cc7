import { addSections } from "../changelogs/add-sections.js";
import type { Changelog } from "../changelogs/changelog.js";
import {
  historyOf,
  packsKeepHistory,
  readChangelog,
  RECORD_KEY,
  sharedChangelogPath,
  type History,
} from "../changelogs/history.js";
import { toFinding, type Finding } from "../findings/finding.js";
import { startOf, type Location } from "../text/input-fault.js";
import type { Workspace } from "../workspace/workspace.js";
import { setValue } from "./edit-manifests.js";
import { mergeEdits, type FileEdits } from "./file-edits.js";
import { notesStay } from "./group-notes.js";
import type { GroupRelease } from "./group-release.js";
import type { PackRelease } from "./pack-release.js";
import { creating, deleting, type FileChange } from "./plan.js";

/** All changes of a release, given the edits of its versions. The notes go last, once their text is safe elsewhere. */
export function recordRelease(
  workspace: Workspace,
  releases: readonly GroupRelease[],
  packs: readonly PackRelease[],
  versions: readonly FileEdits[],
): FileChange[] {
  const sections = new Map(packs.map(({ dir, section }) => [dir, section]));
  const sharedPath = sharedChangelogPath(workspace);
  const writes: (FileChange | FileEdits)[] = [];
  for (const { group, version } of packsKeepHistory(workspace) ? releases : []) {
    for (const pack of group.packs) {
      const section = sections.get(pack.dir);
      if (section) writes.push(...writeHistory(historyOf(workspace, pack), version, section));
    }
  }
  if (sharedPath !== undefined && releases.length > 0) {
    const texts = releases.map(({ group }) => sections.get(group.packs[0].dir) ?? "");
    const version = releases.find(({ group }) => group.isMain)?.version;
    writes.push(writeChangelog(sharedPath, readChangelog(workspace, sharedPath), texts, version));
  }
  const notes = notesStay(workspace) ? [] : [...new Set(releases.flatMap((release) => release.notes))];
  const changes = [
    ...mergeEdits([...versions, ...writes.filter((write) => "edits" in write)]),
    ...writes.filter((write) => "kind" in write),
  ];
  const order = [...versions, ...writes].map((write) => ("source" in write ? write.source.path : write.path));
  return [
    ...changes.sort((left, right) => order.indexOf(left.path) - order.indexOf(right.path)),
    ...notes.map((note) => deleting(note.source)),
  ];
}

/** The places that already have the release's version, which it must not overwrite. */
export function earlierReleases(workspace: Workspace, { group, version }: GroupRelease): Finding[] {
  const taken = (name: string, places: (Location | undefined)[], source: string): Finding[] => {
    const problem = `${name} would become ${version}, but that version is already recorded here.`;
    const cure = `If ${version} was released, say so in ${source}. If not, remove this.`;
    return places.flatMap((place) =>
      place ? toFinding("changelog-drift", { ...place, severity: "error", problem, cure }) : [],
    );
  };
  const sharedPath = sharedChangelogPath(workspace);
  if (sharedPath !== undefined) {
    const [{ name, manifestPath }] = group.packs;
    const changelog = readChangelog(workspace, sharedPath);
    const section = changelog?.find(version, name);
    const isOwn = section && (group.isMain || section.heading.name === name);
    return taken(name, [isOwn ? changelog?.source.locate(section.start) : undefined], manifestPath);
  }
  return (packsKeepHistory(workspace) ? group.packs : []).flatMap((pack) => {
    const history = historyOf(workspace, pack);
    const section = history.changelog?.find(version, pack.name);
    const places = [
      section && history.changelog?.source.locate(section.start),
      history.readArchive(version) && startOf(history.archivePath(version)),
    ];
    return taken(pack.name, places, history.record && !group.isLockstep ? history.recordPath : pack.manifestPath);
  });
}

function writeHistory(history: History, version: string, section: string): (FileChange | FileEdits)[] {
  return [
    ...(history.pack.format === "codeql" ? [writeRecord(history, version)] : []),
    creating(history.archivePath(version), section),
    writeChangelog(history.changelogPath, history.changelog, [section], version),
  ];
}

function writeChangelog(
  path: string,
  changelog: Changelog | undefined,
  sections: readonly string[],
  version: string | undefined,
): FileChange | FileEdits {
  if (!changelog) return creating(path, sections.join("\n"));
  return { source: changelog.source, edits: addSections(changelog, sections, version) };
}

function writeRecord({ record, recordPath }: History, version: string): FileChange | FileEdits {
  const text = `---\n${RECORD_KEY}: ${version}\n`;
  if (!record) return creating(recordPath, text);
  const { source, data } = record;
  const holdsMore = source.text.includes("#") || Object.keys(data).length > 1;
  return {
    source,
    edits: holdsMore ? setValue(record, [RECORD_KEY], version) : [{ start: 0, end: source.text.length, text }],
  };
}
