import type { SourceFile, TextEdit } from "../text/source-file.js";
import { editing, type FileChange } from "./plan.js";

export interface FileEdits {
  readonly source: SourceFile;
  readonly edits: readonly TextEdit[];
}

/** One write for each file. Several settings may reach the same text, as in a manifest that is also a version file. */
export function mergeEdits(all: readonly FileEdits[]): FileChange[] {
  const byPath = new Map<string, FileEdits>();
  for (const { source, edits } of all) {
    const earlier = byPath.get(source.path)?.edits ?? [];
    const added = edits.filter(({ start, end }) => !earlier.some((edit) => start < edit.end && edit.start < end));
    byPath.set(source.path, { source, edits: [...earlier, ...added] });
  }
  return [...byPath.values()]
    .filter(({ source, edits }) => edits.some(({ start, end, text }) => source.text.slice(start, end) !== text))
    .map(({ source, edits }) => editing(source, edits));
}
