import type { SizeLimit } from "../text/limits.js";
import type { SourceFile } from "../text/source-file.js";

/** Everything that differs between the merge base and the working tree, as workspace paths. */
export interface Change {
  /** The merge base's commit id. */
  readonly base: string;
  /** Files that were added or edited, with the new name of each renamed file. */
  readonly changed: readonly string[];
  /** Files that went away, with the old name of each renamed file. */
  readonly deleted: readonly string[];
  /** A file as it was at the merge base, or undefined if it was not there. */
  readBase(file: string, limit: SizeLimit): SourceFile | undefined;
}
