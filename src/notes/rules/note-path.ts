import path from "node:path";
import type { Severity } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { attempt, InputFault, startOf } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { CODEQL_MANIFESTS } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";
import { findCategory, kindsWith } from "../categories.js";
import { isFault, readNoteFrontmatter } from "../frontmatter.js";
import type { NoteHome } from "../home.js";
import { startsLikeDate } from "../name.js";
import {
  archivedVersion,
  archiveFolder,
  homeFolderOf,
  isLikeNotesFolder,
  loosePath,
  notesFolder,
  sharedFolder,
} from "../paths.js";
import { howToIgnore } from "./note-name.js";
import { exampleNote } from "./subject.js";

interface PathSubject {
  /** A file that is not directly in a pack's notes folder. */
  readonly file: string;
  readonly workspace: Workspace;
  /** The packs that it may belong to. */
  readonly homes: readonly NoteHome[];
}

export const notePath: Rule<PathSubject> = {
  id: "note-path",
  summary: "A note is directly in the `change-notes` folder beside its pack's manifest, or in `notes.folder`.",
  reason:
    "No release finds a note anywhere else, so users never see it. A file counts as a note if it has a " +
    "`category` and is in a folder named like `change-notes`, or if it has a known category and its own name has a date or the words `change-notes`. " +
    "A dated file without a category gets a warning if its folder is misspelled, as in `Change_Notes`. " +
    "`change-notes/released/` holds only `<version>.md` files.",
  examples: [
    { title: "In a shared pack", files: exampleNote({ folder: "shared/util/change-notes" }) },
    { title: "One folder too high", files: exampleNote({ folder: "java/ql/change-notes" }), finds: "error" },
    { title: "A misspelled folder", files: exampleNote({ folder: "java/ql/src/change_notes" }), finds: "error" },
    {
      title: "Among the releases",
      files: exampleNote({ folder: "java/ql/lib/change-notes/released" }),
      finds: "error",
    },
  ],
  *check({ file, workspace, homes }) {
    const { dir, base } = path.posix.parse(file);
    const fault = (severity: Severity, problem: string, cure: string) => ({
      ...startOf(file),
      severity,
      problem,
      cure,
    });
    const isArchive = homes.some((home) => dir === archiveFolder(home));

    const category = categoryOf(workspace, file);
    if (isArchive && archivedVersion(base) && category === undefined) return;
    const intended = homes.map(notesFolder).find((folder) => loosePath(folder) === loosePath(dir));
    const shared = sharedFolder(workspace);
    const isLikeNotes = isLikeNotesFolder(workspace, dir);
    const problem = `No release will find this note${reasonFor(workspace, file, intended)}.`;
    const cure = (): string => `Move it to ${intended ?? shared ?? likelyFolder(file, category, homes)}.`;
    // Without a category, only its name and folder suggest that a file is a note.
    const isProbable = intended !== undefined || (isLikeNotes && workspace.config.notes?.defaultCategory !== undefined);

    if (category !== undefined && (isLikeNotes || kindsWith(category).length > 0)) {
      yield fault("error", problem, cure());
    } else if (isArchive && !archivedVersion(base)) {
      const cure = `Name it <version>.md, or move it to ${path.posix.dirname(dir)} if it is a pending note.`;
      yield fault("error", "This folder holds one file per released version, and nothing else.", cure);
    } else if (isProbable && startsLikeDate(base)) {
      yield fault("warning", problem, `${cure()} If it is not a pending note, ${howToIgnore(file)}.`);
    } else if (!isArchive && archivedVersion(base)) {
      const archive = homes.map(archiveFolder).find((folder) => loosePath(folder) === loosePath(dir));
      if (archive) yield fault("warning", "The name of this archive folder is misspelled.", `Rename it to ${archive}.`);
    }
  },
};

function reasonFor({ files }: Workspace, file: string, intended: string | undefined): string {
  if (intended) return `, since its folder is ${path.posix.dirname(file)} and not ${intended}`;
  const owner = homeFolderOf(file);
  const manifests = owner === undefined ? [] : CODEQL_MANIFESTS.map((name) => path.posix.join(owner, name));
  const manifest = manifests.find((each) => files.kind(each));
  return manifest ? `, since the workspace does not take a pack from ${manifest}` : "";
}

function categoryOf({ files }: Workspace, file: string): unknown {
  const source = attempt(() => files.read(file, LIMITS.document));
  const frontmatter = source instanceof InputFault ? undefined : readNoteFrontmatter(source);
  if (source instanceof InputFault || !frontmatter) return undefined;
  // A note with broken frontmatter is still in the wrong place.
  return isFault(frontmatter)
    ? /^\s*(?:[-–—]+\s+)?category: *(\w+)/.exec(source.text)?.[1]
    : frontmatter.data["category"];
}

/** The notes folder that shares the most of the file's path, and of those, one that has its category or is named alike. */
function likelyFolder(file: string, category: unknown, homes: readonly NoteHome[]): string {
  const parts = file.toLowerCase().split("/");
  const shared = ({ dir }: NoteHome): number =>
    [...dir.toLowerCase().split("/"), ""].findIndex((part, at) => part !== parts[at]);
  const named = ({ dir }: NoteHome): number => Number(parts.includes(path.posix.basename(dir).toLowerCase()));
  const fits = ({ kind }: NoteHome): number => Number(findCategory(kind, category) !== undefined);
  const [best] = homes.toSorted(
    (left, right) =>
      shared(right) - shared(left) ||
      fits(right) - fits(left) ||
      named(right) - named(left) ||
      left.dir.length - right.dir.length,
  );
  if (!best) return "the change-notes folder beside its pack's qlpack.yml";
  const isClear = shared(best) > 0 || homes.length === 1;
  return isClear ? notesFolder(best) : `the change-notes folder of the pack that changed, such as ${notesFolder(best)}`;
}
