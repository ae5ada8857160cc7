import path from "node:path";
import { BlobReader, type Blob } from "./git-blobs.js";
import type { Git } from "./git.js";
import { matchesExactly } from "./globs.js";
import { below, inForeignFolder } from "./listing.js";
import { foldersAbove } from "./paths.js";
import type { Tree } from "./tree.js";

/** A tree with no files. */
const EMPTY: Tree = {
  kind: () => undefined,
  entries: () => [],
  readLink: () => "",
  size: () => 0,
  bytes: () => Buffer.of(),
  contentId: () => "",
  list: () => [],
  find: async () => [],
  ignored: () => new Set(),
  holdsRepository: () => false,
};

/**
 * The files of a commit, as their difference from another tree: that tree, with `blobs` put in and `absent` taken out.
 * A commit that is near the working tree is cheap to open in this way. With no other tree, `blobs` is the whole commit.
 */
export class GitTree implements Tree {
  private readonly blobs: ReadonlyMap<string, Blob>;
  private readonly paths: readonly string[];
  private readonly reader: BlobReader;
  /** The folders that may be left empty by what is taken out. */
  private readonly thinned: ReadonlySet<string>;

  constructor(
    git: Git,
    blobs: readonly Blob[],
    private readonly absent: ReadonlySet<string> = new Set(),
    private readonly other = EMPTY,
  ) {
    this.blobs = new Map(blobs.map((blob) => [blob.path, blob]));
    this.paths = [...this.blobs.keys()].sort();
    this.reader = new BlobReader(git, blobs);
    this.thinned = new Set([...absent].flatMap(foldersAbove));
  }

  kind(file: string): ReturnType<Tree["kind"]> {
    const blob = this.blobs.get(file);
    if (blob) return blob.isLink ? "link" : "file";
    if (below(this.paths, file).length > 0) return "directory";
    if (!this.isShared(file) || (this.thinned.has(file) && this.entries(file).length === 0)) return undefined;
    return this.other.kind(file);
  }

  entries(folder: string): string[] {
    const start = folder === "." ? 0 : folder.length + 1;
    const own = below(this.paths, folder).map((file) => file.slice(start).split("/", 1)[0] ?? "");
    const others = this.sharesFolder(folder) ? this.other.entries(folder) : [];
    return [...new Set([...own, ...others.filter((name) => this.kind(path.posix.join(folder, name)))])];
  }

  readLink(link: string): string {
    return this.blobs.has(link) ? this.bytes(link).toString() : this.other.readLink(link);
  }

  size(file: string): number {
    const blob = this.blobs.get(file);
    return blob ? this.reader.size(blob) : this.other.size(file);
  }

  bytes(file: string): Buffer {
    const blob = this.blobs.get(file);
    return blob ? this.reader.bytes(blob) : this.other.bytes(file);
  }

  contentId(file: string): string {
    return this.blobs.get(file)?.id ?? this.other.contentId(file);
  }

  list(folder: string): string[] {
    const others = this.sharesFolder(folder) ? this.other.list(folder) : [];
    const own = below(this.paths, folder).filter((file) => !inForeignFolder(file));
    return [...others.filter((file) => !this.blobs.has(file) && !this.absent.has(file)), ...own].sort();
  }

  async find(patterns: readonly string[]): Promise<string[]> {
    const others = (await this.other.find(patterns)).filter((file) => this.isShared(file));
    return [...others, ...this.paths.filter(matchesExactly(patterns)).filter((file) => !inForeignFolder(file))];
  }

  ignored(paths: readonly string[]): Set<string> {
    return this.other.ignored(paths.filter((file) => !this.blobs.has(file) && below(this.paths, file).length === 0));
  }

  holdsRepository(folder: string): boolean {
    return this.sharesFolder(folder) && this.other.holdsRepository(folder);
  }

  /** Whether the other tree answers for this path. A file in either tree may be a folder in the other. */
  private isShared(file: string): boolean {
    return ![file, ...foldersAbove(file)].some((each) => this.absent.has(each) || this.blobs.has(each));
  }

  private sharesFolder(folder: string): boolean {
    return this.isShared(folder) && this.other.kind(folder) === "directory";
  }
}

/** The blob that a line of git's output describes, or undefined for a submodule or for no file. */
export function blobOf(file: string, mode: string, id: string): Blob | undefined {
  return /^1[02]0/.test(mode) ? { path: file, id, isLink: mode.startsWith("12") } : undefined;
}
