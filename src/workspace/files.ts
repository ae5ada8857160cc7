import path from "node:path";
import { InputFault } from "../text/input-fault.js";
import { formatSize, type SizeLimit } from "../text/limits.js";
import { compareText } from "../text/ordering.js";
import { SourceFile } from "../text/source-file.js";
import { DiskTree } from "./disk-tree.js";
import { Git } from "./git.js";
import { toWorkspacePath } from "./paths.js";
import { realLocation } from "./root.js";
import type { FileKind, Tree } from "./tree.js";

export type { FileKind };

interface Place {
  /** The workspace path, with every symbolic link followed. Undefined if that is outside the workspace. */
  readonly real: string | undefined;
  readonly kind: FileKind | undefined;
}

const OUTSIDE: Place = { real: undefined, kind: "other" };
/** How many links in a row are followed, as on Linux. */
const MOST_LINKS = 40;

/**
 * All reading of a workspace's files goes through this class. It follows no path out of the root, nor into `.git`,
 * where CI keeps its token. It remembers what it has seen, so a run sees one state and reads no file twice.
 */
export class WorkspaceFiles {
  private readonly places = new Map<string, Place>();
  private readonly folders = new Map<string, readonly string[]>();
  private readonly listeners = new Set<(file: string) => void>();

  /** `root` is an absolute path with no symbolic link in it. */
  constructor(
    readonly root: string,
    readonly tree: Tree = new DiskTree(root, new Git(root)),
    private readonly sources = new Map<string, SourceFile>(),
  ) {}

  /** The files of another revision. A file that is the same in both is read once, and is one `SourceFile`. */
  withTree(tree: Tree): WorkspaceFiles {
    return new WorkspaceFiles(this.root, tree, this.sources);
  }

  /** What is at `file`. A link that leaves the workspace or leads nowhere is "other", and reading it tells why. */
  kind(file: string): FileKind | undefined {
    return this.place(file).kind;
  }

  /** The names in a folder, in order; none if there is no such folder. */
  entries(folder: string): readonly string[] {
    if (this.kind(folder) !== "directory") return [];
    let names = this.folders.get(folder);
    if (!names) this.folders.set(folder, (names = this.tree.entries(this.real(folder)).toSorted(compareText)));
    return names;
  }

  /** The paths that match any of these glob patterns, in order. */
  async find(patterns: readonly string[]): Promise<string[]> {
    const found = patterns.length > 0 ? await this.tree.find(patterns) : [];
    return found.filter((file) => this.kind(path.posix.dirname(file)) === "directory").sort();
  }

  /** The workspace path of `file` with every link followed. Throws an `InputFault` if that is outside the workspace. */
  real(file: string): string {
    const { real } = this.place(file);
    if (real !== undefined) return real;
    const problem = `${file} leads outside the workspace, and qlpress neither reads nor writes there.`;
    throw new InputFault("outside", file, problem, "Put the file itself in the workspace.");
  }

  /** Where `file` is, or would be, on this machine. Throws as `real` does. */
  absolute(file: string): string {
    return path.join(this.root, this.real(file));
  }

  /** The bytes of a file. Throws an `InputFault` if it is missing, outside the workspace or too large. */
  bytes(file: string, limit: SizeLimit): Buffer {
    return this.tree.bytes(this.readable(file, limit));
  }

  /** A file as text. Throws as `bytes` does, and for what is not text. */
  read(file: string, limit: SizeLimit): SourceFile {
    const real = this.readable(file, limit);
    const key = `${file}\0${this.tree.contentId(real)}`;
    let source = this.sources.get(key);
    if (!source) this.sources.set(key, (source = SourceFile.fromBytes(file, this.tree.bytes(real), limit)));
    return source;
  }

  /** Frees the text of a file, and what was parsed from it. */
  unload(file: string): void {
    this.sources.delete(`${file}\0${this.contentId(file)}`);
  }

  /** As `read`, but undefined where nothing is at `file`. */
  readIfPresent(file: string, limit: SizeLimit): SourceFile | undefined {
    return this.kind(file) === undefined ? undefined : this.read(file, limit);
  }

  /** If two revisions of one run give the same id, the file is the same in both. This does not read the file. */
  contentId(file: string): string | undefined {
    return this.kind(file) === "file" ? this.tree.contentId(this.real(file)) : undefined;
  }

  /** Every path that has been read or looked for, which is what a watcher must watch. */
  touched(): Iterable<string> {
    return this.places.keys();
  }

  /** Calls `listener` with each path that is read or looked for, until the function that this returns is called. */
  observe(listener: (file: string) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  private readable(file: string, limit: SizeLimit): string {
    const real = this.real(file);
    const place = this.place(file);
    if (place.kind !== "file") {
      const problem = place.kind === "directory" ? `${file} is a folder, not a file.` : `There is no file ${file}.`;
      throw new InputFault("missing", file, problem, "Add the file, or correct the path or link that leads to it.");
    }
    const size = this.tree.size(real);
    if (size <= limit.bytes) return real;
    const problem = `The file is ${formatSize(size)}, and the limit for ${limit.subject} is ${formatSize(limit.bytes)}.`;
    throw new InputFault("limit", file, problem, "Shorten it, or split it into several files.");
  }

  private place(file: string): Place {
    for (const listener of this.listeners) listener(file);
    return this.knownPlace(file, 0);
  }

  private knownPlace(file: string, links: number): Place {
    let place = this.places.get(file);
    if (!place) this.places.set(file, (place = this.findPlace(file, links)));
    return place;
  }

  private findPlace(file: string, links: number): Place {
    if (file === ".") return { real: ".", kind: "directory" };
    const slash = file.lastIndexOf("/");
    const name = file.slice(slash + 1);
    if (slash === 0 || isForbidden(name)) return OUTSIDE;
    const parent = this.knownPlace(slash < 0 ? "." : file.slice(0, slash), links);
    if (parent.real === undefined) return OUTSIDE;
    if (name === "" || name === ".") return parent.kind === "directory" ? parent : { ...parent, kind: undefined };

    const real = parent.real === "." ? name : `${parent.real}/${name}`;
    const kind = parent.kind === "directory" ? this.tree.kind(real) : undefined;
    if (kind !== "link") return { real, kind };
    const absolute = path.resolve(this.root, parent.real, this.tree.readLink(real));
    const target = toWorkspacePath(this.root, absolute) ?? toWorkspacePath(this.root, realLocation(absolute));
    if (target === undefined) return OUTSIDE;
    const found = links < MOST_LINKS ? this.knownPlace(target, links + 1) : undefined;
    return found?.kind ? found : { real, kind: "other" };
  }
}

/** Windows also takes a backslash for a separator, and has other spellings of `.git`. */
function isForbidden(name: string): boolean {
  return name === ".." || /^(\.git[. ]*|git~1)$/i.test(name) || (path.sep !== "/" && name.includes(path.sep));
}
