import path from "node:path";
import { sharedChangelogPath } from "../changelogs/history.js";
import { ownerFolderOf } from "../changelogs/release-files.js";
import { isVersionFile } from "../changelogs/version-files.js";
import { Refusal } from "../findings/errors.js";
import { isNoteFile } from "../notes/index.js";
import { quote } from "../text/phrasing.js";
import type { Workspace } from "../workspace/workspace.js";
import { LOCK_FILES } from "./edit-manifests.js";
import type { PackRelease } from "./pack-release.js";
import type { FileChange, GitSteps, ReleasePlan } from "./plan.js";

export const JOURNAL_FILE = ".qlpress-journal.json";

/** Raise this for any change that an older qlpress could misread, and go on reading every earlier format. */
const FORMAT = 2;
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
  /** Since format 2. */
  readonly git?: GitSteps | undefined;
}

export function serializeJournal({ command, packs, actions, git }: ReleasePlan): string {
  const stored = actions.map((action): StoredAction => {
    const content = action.kind === "write" ? Buffer.from(action.content).toString("base64") : null;
    return { path: action.path, before: action.before, content };
  });
  const journal: StoredJournal = { format: git ? FORMAT : 1, command, packs, actions: stored, git };
  return `${JSON.stringify(journal, null, 2)}\n`;
}

/** The plan of an interrupted run, if there was one. A journal may come from anyone, so none of it is trusted. */
export function readJournal(workspace: Workspace): ReleasePlan | undefined {
  const source = workspace.files.readIfPresent(JOURNAL_FILE, JOURNAL_LIMIT);
  if (!source) return undefined;
  const { command, packs, actions: stored, git } = parse(source.text);
  const foreign =
    stored.find(({ path: file, content }) => !(content === null ? isNote : isWritten)(workspace, file))?.path ??
    git?.files.find((file) => !isNote(workspace, file) && !isWritten(workspace, file));
  if (foreign !== undefined) throw unusable(`names ${quote(foreign)}, which no release of this workspace would touch`);
  const actions = stored.map(({ path: file, before, content }): FileChange => {
    if (content === null) return { kind: "delete", path: file, before };
    return { kind: "write", path: file, before, content: Buffer.from(content, "base64") };
  });
  return { root: workspace.root, command, resumed: true, packs, actions, warnings: [], ...(git && { git }) };
}

function parse(text: string): StoredJournal {
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw unusable("is not valid JSON");
  }
  const { format, command, packs, actions, git } = fieldsOf(data);
  if (typeof format === "number" && format > FORMAT) {
    throw new Refusal(
      `${JOURNAL_FILE} has format ${format}, from a later qlpress. Finish the release with that version.`,
    );
  }
  const isValid =
    (format === 1 || format === 2) &&
    (command === "release" || command === "post-release") &&
    Array.isArray(packs) &&
    packs.every(isPackRelease) &&
    Array.isArray(actions) &&
    actions.every(isStoredAction) &&
    (git === undefined || isGitSteps(git));
  if (!isValid) throw unusable("is not a journal that qlpress wrote");
  return { format, command, packs, actions, git };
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

function isGitSteps(value: unknown): value is GitSteps {
  const { message, files, tags } = fieldsOf(value);
  const isTexts = (list: unknown): boolean => Array.isArray(list) && list.every((each) => typeof each === "string");
  return typeof message === "string" && isTexts(files) && isTexts(tags);
}

const LEAVES_ROOT = /^[/\\]|^\w:|(^|[/\\])\.\.[/\\]/;

function isNote(workspace: Workspace, file: string): boolean {
  return !LEAVES_ROOT.test(file) && isNoteFile(workspace, file);
}

function isWritten(workspace: Workspace, file: string): boolean {
  const isOfPack = ownerFolderOf(file) !== undefined || LOCK_FILES.includes(path.posix.basename(file));
  const isOfSettings = file === sharedChangelogPath(workspace) || isVersionFile(workspace, file);
  return !LEAVES_ROOT.test(file) && (isOfPack || isOfSettings);
}

function unusable(why: string): Refusal {
  return new Refusal(
    `${JOURNAL_FILE} ${why}, so nothing was changed. Restore the workspace with git, delete the journal, and run again.`,
  );
}
