import path from "node:path";
import { Refusal } from "../findings/errors.js";
import { homeFolderOf } from "../notes/index.js";
import { quote } from "../text/phrasing.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { LOCK_FILES } from "./edit-manifests.js";
import type { PackRelease } from "./pack-release.js";
import type { FileChange, ReleasePlan } from "./plan.js";
import { ownerFolderOf } from "../changelogs/release-files.js";

export const JOURNAL_FILE = ".qlpress-journal.json";

/** Raise this for any change that an older qlpress could misread, and go on reading every earlier format. */
const FORMAT = 1;
const JOURNAL_LIMIT = { bytes: 500 * 1024 * 1024, subject: "a release's journal" };

interface StoredAction {
  readonly path: string;
  readonly before: string | null;
  /** The new content in base64, or null for a delete. */
  readonly content: string | null;
}

interface StoredJournal {
  readonly format: number;
  readonly command: ReleasePlan["command"];
  readonly packs: readonly PackRelease[];
  readonly actions: readonly StoredAction[];
}

export function serializeJournal({ command, packs, actions }: ReleasePlan): string {
  const stored = actions.map((action): StoredAction => {
    const content = action.kind === "write" ? Buffer.from(action.content).toString("base64") : null;
    return { path: action.path, before: action.before, content };
  });
  return `${JSON.stringify({ format: FORMAT, command, packs, actions: stored } satisfies StoredJournal, null, 2)}\n`;
}

/** The plan of an interrupted run, if there was one. A journal may come from anyone, so none of it is trusted. */
export function readJournal(files: WorkspaceFiles): ReleasePlan | undefined {
  const source = files.readIfPresent(JOURNAL_FILE, JOURNAL_LIMIT);
  if (!source) return undefined;
  const journal = parse(source.text);
  const actions = journal.actions.map(({ path: file, before, content }): FileChange => {
    if (!isReleaseFile(file, content === null))
      throw unusable(`names ${quote(file)}, which no release of this workspace would touch`);
    if (content === null) return { kind: "delete", path: file, before };
    return { kind: "write", path: file, before, content: Buffer.from(content, "base64") };
  });
  return { root: files.root, command: journal.command, resumed: true, packs: journal.packs, actions, warnings: [] };
}

function parse(text: string): StoredJournal {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw unusable("is not valid JSON");
  }
  const { format, command, packs, actions } = fieldsOf(data);
  if (typeof format === "number" && format > FORMAT) {
    throw new Refusal(
      `${JOURNAL_FILE} has format ${format}, from a later qlpress. Finish the release with that version.`,
    );
  }
  const isWhole =
    format === FORMAT &&
    (command === "release" || command === "post-release") &&
    Array.isArray(packs) &&
    packs.every(isPackRelease) &&
    Array.isArray(actions) &&
    actions.every(isStoredAction);
  if (!isWhole) throw unusable("is not a journal that qlpress wrote");
  return { format, command, packs, actions };
}

function fieldsOf(value: unknown): Record<string, unknown> {
  return typeof value === "object" ? { ...value } : {};
}

function isPackRelease(value: unknown): value is PackRelease {
  const { notes, ...fields } = fieldsOf(value);
  const texts = ["name", "dir", "oldVersion", "newVersion", "level", "reason", "section"];
  return Array.isArray(notes) && texts.every((key) => typeof fields[key] === "string");
}

function isStoredAction(value: unknown): value is StoredAction {
  const { path: file, before, content } = fieldsOf(value);
  return typeof file === "string" && [before, content].every((each) => each === null || typeof each === "string");
}

function isReleaseFile(file: string, isDeleted: boolean): boolean {
  if (/^[/\\]|^\w:|(^|[/\\])\.\.[/\\]/.test(file)) return false;
  if (isDeleted) return homeFolderOf(file) !== undefined;
  return ownerFolderOf(file) !== undefined || LOCK_FILES.includes(path.posix.basename(file));
}

function unusable(why: string): Refusal {
  return new Refusal(
    `${JOURNAL_FILE} ${why}, so nothing was changed. Restore the workspace with git, delete the journal, and run again.`,
  );
}
