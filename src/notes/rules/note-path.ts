import path from "node:path";
import type { Rule } from "../../findings/rule.js";
import { attempt, InputFault, startOf } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { CODEQL_MANIFESTS } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";
import { kindsWith } from "../categories.js";
import { isFault, readFrontmatter } from "../frontmatter.js";
import type { NoteHome } from "../home.js";
import { archivedVersion, archiveFolder, homeFolderOf, LIKE_NOTES_FOLDER, notesFolder } from "../paths.js";
import { exampleNote } from "./subject.js";

interface Elsewhere {
  /** A file that is not directly in a pack's notes folder. */
  readonly file: string;
  readonly workspace: Workspace;
  /** The packs that it may belong to. */
  readonly homes: readonly NoteHome[];
}

export const notePath: Rule<Elsewhere> = {
  id: "note-path",
  summary: "A note is directly in the `change-notes` folder beside its pack's manifest.",
  reason:
    "No release finds a note anywhere else, so its news never reaches users. A file counts as a note if it has a " +
    "`category` and is in a folder named like `change-notes`, or if it has a dated name and a known category. " +
    "`change-notes/released/` holds only `<version>.md` files.",
  examples: [
    { title: "In a shared pack", files: exampleNote({ folder: "shared/util/change-notes" }) },
    { title: "One folder too high", files: exampleNote({ folder: "java/ql/change-notes" }), finds: "error" },
    {
      title: "Among the releases",
      files: exampleNote({ folder: "java/ql/lib/change-notes/released" }),
      finds: "error",
    },
  ],
  *check({ file, workspace, homes }) {
    const { dir, base } = path.posix.parse(file);
    const category = categoryOf(workspace, file);
    const fault = { ...startOf(file), severity: "error" } as const;

    if (category !== undefined && (LIKE_NOTES_FOLDER.test(dir) || kindsWith(category).length > 0)) {
      const owner = homeFolderOf(file);
      const manifest = owner && CODEQL_MANIFESTS.find((name) => workspace.files.kind(path.posix.join(owner, name)));
      const why = manifest ? `, since the workspace does not take a pack from ${path.posix.join(owner, manifest)}` : "";
      const cure = `Move it to ${likelyFolder(file, category, homes)}.`;
      yield { ...fault, problem: `No release will find this note${why}.`, cure };
    } else if (!archivedVersion(base) && homes.some((home) => dir === archiveFolder(home))) {
      const cure = `Name it <version>.md, or move it to ${path.posix.dirname(dir)} if it is a pending note.`;
      yield { ...fault, problem: "This folder holds one file per released version, and nothing else.", cure };
    }
  },
};

function categoryOf({ files }: Workspace, file: string): unknown {
  const source = attempt(() => files.read(file, LIMITS.document));
  if (source instanceof InputFault || !source.text.includes("category")) return undefined;
  const frontmatter = readFrontmatter(source);
  // A second slip must not hide the first.
  return isFault(frontmatter)
    ? /^\s*(?:[-–—]+\s+)?category: *(\w+)/.exec(source.text)?.[1]
    : frontmatter.data["category"];
}

/** The notes folder that shares the most of the file's path, and of those, one that has its category or is named alike. */
function likelyFolder(file: string, category: unknown, homes: readonly NoteHome[]): string {
  const parts = file.toLowerCase().split("/");
  const shared = ({ dir }: NoteHome): number =>
    [...dir.toLowerCase().split("/"), ""].findIndex((part, at) => part !== parts[at]);
  const echoes = ({ dir }: NoteHome): number => Number(parts.includes(path.posix.basename(dir).toLowerCase()));
  const fits = ({ kind }: NoteHome): number => Number(kindsWith(category).includes(kind));
  const [best] = homes.toSorted(
    (left, right) =>
      shared(right) - shared(left) ||
      fits(right) - fits(left) ||
      echoes(right) - echoes(left) ||
      left.dir.length - right.dir.length,
  );
  if (!best) return "the change-notes folder beside its pack's qlpack.yml";
  const isClear = shared(best) > 0 || homes.length === 1;
  return isClear ? notesFolder(best) : `the change-notes folder of the pack that changed, such as ${notesFolder(best)}`;
}
