import path from "node:path";
import rcompare from "semver/functions/rcompare.js";
import valid from "semver/functions/valid.js";
import { archivedVersion, archiveFolder } from "../notes/index.js";
import { InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { SourceFile } from "../text/source-file.js";
import { readYamlMapping } from "../text/yaml.js";
import { tidyPattern } from "../workspace/globs.js";
import type { Manifest, Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { Changelog, type Section } from "./changelog.js";
import { CHANGELOG_FILE } from "./release-files.js";

const RECORD_FILE = "codeql-pack.release.yml";
export const RECORD_KEY = "lastReleaseVersion";

export interface ReleaseRecord extends Manifest {
  readonly version: string;
}

/** A pack's changelog, archive and release record. Each is read on first use, and may throw an `InputFault`. */
export class History {
  readonly changelogPath: string;
  readonly recordPath: string;
  private knownChangelog: Changelog | undefined;
  private knownSections: readonly Section[] | undefined;
  private knownRecord: ReleaseRecord | undefined;

  constructor(
    private readonly workspace: Workspace,
    readonly pack: Pack,
  ) {
    this.changelogPath = inAnyCase(workspace, path.posix.join(pack.dir, CHANGELOG_FILE));
    this.recordPath = path.posix.join(pack.dir, RECORD_FILE);
  }

  get changelog(): Changelog | undefined {
    return (this.knownChangelog ??= readChangelog(this.workspace, this.changelogPath));
  }

  /** The changelog's sections, in the order of the file. */
  get sections(): readonly Section[] {
    return (this.knownSections ??= this.sectionsByArchive() ?? this.changelog?.sections ?? []);
  }

  /** The archive's files, newest first, if the changelog is exactly those below its introduction, as most are. */
  get copiedArchive(): SourceFile[] | undefined {
    const { changelog, archived } = this;
    if (!changelog?.newest || !archived.every((version) => valid(version))) return undefined;
    const files = archived.toSorted(rcompare).flatMap((version) => this.readArchive(version) ?? []);
    const joined = files.map(({ text }) => text).join("\n");
    return changelog.source.text.slice(changelog.newest.start).trimEnd() === joined.trimEnd() ? files : undefined;
  }

  get record(): ReleaseRecord | undefined {
    if (this.knownRecord || this.pack.format === "npm") return this.knownRecord;
    const source = this.workspace.files.readIfPresent(this.recordPath, LIMITS.settings);
    return (this.knownRecord = source && readRecord(source));
  }

  /** The versions that have a file in the archive. */
  get archived(): string[] {
    return this.workspace.files.entries(archiveFolder(this.pack)).flatMap((name) => archivedVersion(name) ?? []);
  }

  get wasReleased(): boolean {
    return this.record !== undefined || this.changelog?.newest !== undefined || this.archived.length > 0;
  }

  archivePath(version: string): string {
    return `${archiveFolder(this.pack)}/${version}.md`;
  }

  readArchive(version: string): SourceFile | undefined {
    return this.workspace.files.readIfPresent(this.archivePath(version), LIMITS.changelog);
  }

  /** Where the archive shows where each section starts, only the headings need to be parsed. */
  private sectionsByArchive(): Section[] | undefined {
    const { changelog, copiedArchive } = this;
    if (!changelog?.newest || !copiedArchive) return undefined;
    const sections: Section[] = [];
    let start = changelog.newest.start;
    for (const { text } of copiedArchive) {
      const heading = changelog.versionHeadingAt(start);
      if (!heading) return undefined;
      sections.push(changelog.sectionAt(heading, start + text.length));
      start += text.length + 1;
    }
    return sections;
  }
}

const histories = (): Map<Pack, History> => new Map();

export function historyOf(workspace: Workspace, pack: Pack): History {
  const known = workspace.cached(histories);
  const history = known.get(pack) ?? new History(workspace, pack);
  known.set(pack, history);
  return history;
}

/** Whether each pack has its own changelog, archive and release record, as it does with no `release.changelog`. */
export function packsKeepHistory({ config }: Workspace): boolean {
  return config.release?.changelog === undefined;
}

/** The path of the one changelog of the repository, if `release.changelog` names one. */
export function sharedChangelogPath(workspace: Workspace): string | undefined {
  const setting = workspace.config.release?.changelog;
  return setting ? inAnyCase(workspace, tidyPattern(setting)) : undefined;
}

/** `site dev` opens the workspace again after each edit, and most changelogs are then the same. */
const lastRead = new Map<string, Changelog>();

export function readChangelog({ files }: Workspace, file: string): Changelog | undefined {
  const source = files.readIfPresent(file, LIMITS.changelog);
  if (!source) return undefined;
  if (!lastRead.get(file)?.source.bytes.equals(source.bytes)) lastRead.set(file, new Changelog(source));
  return lastRead.get(file);
}

/** Two files whose names differ only in case cannot both be checked out on macOS or Windows. */
function inAnyCase({ files }: Workspace, file: string): string {
  const { dir, base } = path.posix.parse(file);
  const names = files.entries(dir || ".").filter((name) => name.toLowerCase() === base.toLowerCase());
  return names[0] === undefined || names.includes(base) ? file : path.posix.join(dir, names[0]);
}

function readRecord(source: SourceFile): ReleaseRecord {
  const yaml = readYamlMapping(source);
  const written = yaml.data[RECORD_KEY];
  const version = typeof written === "string" && valid(written);
  if (version) return { ...yaml, source, version };
  const where = source.locate(yaml.valueSpan(RECORD_KEY)?.start ?? 0);
  const cure = `Write "${RECORD_KEY}: " and the version last released, such as 1.2.3.`;
  throw new InputFault("syntax", where, "The release record has no valid version.", cure);
}
