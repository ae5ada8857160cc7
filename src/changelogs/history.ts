import path from "node:path";
import valid from "semver/functions/valid.js";
import { archivedVersion, archiveFolder } from "../notes/index.js";
import { InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { SourceFile } from "../text/source-file.js";
import { readYamlMapping } from "../text/yaml.js";
import type { Manifest, Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { sectionsOf, type Section } from "./changelog.js";

const CHANGELOG_FILE = "CHANGELOG.md";
const RECORD_FILE = "codeql-pack.release.yml";
export const RECORD_KEY = "lastReleaseVersion";

export interface ReleaseRecord extends Manifest {
  readonly version: string;
}

/** What a pack's folder says of its past releases. Each part is read when first asked, and may throw an `InputFault`. */
export class History {
  readonly changelogPath: string;
  readonly recordPath: string;
  private knownSections: Section[] | undefined;
  private knownRecord: ReleaseRecord | undefined;

  constructor(
    private readonly workspace: Workspace,
    readonly pack: Pack,
  ) {
    this.changelogPath = path.posix.join(pack.dir, CHANGELOG_FILE);
    this.recordPath = path.posix.join(pack.dir, RECORD_FILE);
  }

  get changelog(): SourceFile | undefined {
    return this.workspace.files.readIfPresent(this.changelogPath, LIMITS.document);
  }

  /** The changelog's sections, in the order of the file. */
  get sections(): readonly Section[] {
    const { changelog } = this;
    return (this.knownSections ??= changelog ? sectionsOf(changelog) : []);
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
    return this.record !== undefined || this.sections.length > 0 || this.archived.length > 0;
  }

  archivePath(version: string): string {
    return `${archiveFolder(this.pack)}/${version}.md`;
  }

  readArchive(version: string): SourceFile | undefined {
    return this.workspace.files.readIfPresent(this.archivePath(version), LIMITS.document);
  }
}

const histories = (): Map<Pack, History> => new Map();

export function historyOf(workspace: Workspace, pack: Pack): History {
  const known = workspace.cached(histories);
  const history = known.get(pack) ?? new History(workspace, pack);
  known.set(pack, history);
  return history;
}

function readRecord(source: SourceFile): ReleaseRecord {
  const yaml = readYamlMapping(source);
  const written = yaml.data[RECORD_KEY];
  const version = typeof written === "string" && valid(written);
  if (version) return { ...yaml, source, version };
  const where = source.locate(yaml.valueSpan(RECORD_KEY)?.start ?? 0);
  const cure = `Write "${RECORD_KEY}: " and the version last released, such as 1.2.3.`;
  throw new InputFault("syntax", where, "The release record names no version.", cure);
}
