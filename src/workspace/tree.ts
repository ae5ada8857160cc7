export type FileKind = "file" | "directory" | "other";

/**
 * Where a workspace's files come from: the disk, or git. Paths count from the root, and only their last part can be a
 * symbolic link. `WorkspaceFiles` follows the links and keeps readers inside the root.
 */
export interface Tree {
  kind(file: string): FileKind | "link" | undefined;
  /** The names in a folder, in any order. */
  entries(folder: string): readonly string[];
  /** The path that a symbolic link holds. */
  readLink(link: string): string;
  size(file: string): number;
  bytes(file: string): Buffer;
  /** Files that have the same id have the same content. */
  contentId(file: string): string;
  /** The files below `folder` that git does not ignore, in order. */
  list(folder: string): readonly string[];
  /** The paths that match any of these glob patterns, in any order. */
  find(patterns: readonly string[]): Promise<readonly string[]>;
  /** Those of `paths` that git ignores. */
  ignored(paths: readonly string[]): Set<string>;
  /** Whether `folder` is the top of another git repository. */
  holdsRepository(folder: string): boolean;
}
