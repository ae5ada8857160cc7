import { isSharedNote } from "../../notes/paths.js";
import { InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";
import type { Change } from "../../workspace/change.js";
import type { FileKind } from "../../workspace/files.js";
import { foldersAbove, isWithin } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";

/** The files that a project is read from: those of now, or those of the commit that a branch started from. */
export interface GuideFiles {
  list(folder: string): readonly string[];
  kind(file: string): FileKind | undefined;
  entries(folder: string): readonly string[];
  /** Throws an `InputFault`. */
  read(file: string): SourceFile;
  /** Those of some paths that git ignores. */
  ignored(files: readonly string[]): ReadonlySet<string>;
}

export function currentFiles(workspace: Workspace): GuideFiles {
  return {
    list: (folder) => workspace.list(folder).filter((file) => !isSharedNote(workspace, file)),
    kind: (file) => workspace.files.kind(file),
    entries: (folder) => workspace.files.entries(folder),
    read: (file) => workspace.files.read(file, LIMITS.document),
    ignored: (files) => workspace.git.ignored(files),
  };
}

/** Only what the change touched is asked of git. */
export function filesBefore(change: Change, now: GuideFiles): GuideFiles {
  const [added, deleted] = [new Set(change.added), new Set(change.deleted)];
  const touched = new Set([...change.changed, ...deleted]);
  const deletedFolders = new Set(change.deleted.flatMap(foldersAbove));
  const sources = new Map<string, SourceFile | undefined>();
  return {
    ...now,
    list: (folder) =>
      [
        ...now.list(folder).filter((file) => !added.has(file)),
        ...change.deleted.filter((file) => isWithin(file, folder)),
      ].sort(),
    kind: (file) =>
      added.has(file)
        ? undefined
        : deleted.has(file)
          ? "file"
          : deletedFolders.has(file)
            ? "directory"
            : now.kind(file),
    read(file) {
      if (!touched.has(file)) return now.read(file);
      if (!sources.has(file)) sources.set(file, change.readBase(file, LIMITS.document));
      const source = sources.get(file);
      if (!source) throw new InputFault("missing", file, `There is no file ${file}.`, "Add it.");
      return source;
    },
  };
}
