import fs from "node:fs";
import path from "node:path";
import { systemCode } from "../findings/errors.js";
import { InputFault } from "../text/input-fault.js";
import { formatSize, type SizeLimit } from "../text/limits.js";
import { compareText } from "../text/ordering.js";
import { SourceFile } from "../text/source-file.js";
import { toWorkspacePath } from "./paths.js";

export type FileKind = "file" | "directory" | "other";

interface Place {
  /** The path on this machine, with every symbolic link followed. Undefined if that is outside the workspace. */
  readonly real: string | undefined;
  readonly kind: FileKind | undefined;
  readonly size: number;
}

const OUTSIDE: Place = { real: undefined, kind: "other", size: 0 };
const AS_UTF8 = { encoding: "utf8" } as const;
const NOT_THERE = new Set(["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"]);

/**
 * The only door to a workspace's files. It follows no path out of the root, nor into `.git`, where CI keeps its token.
 * Whatever it has looked at stays as it was then, so a run sees one state and reads no file twice.
 */
export class WorkspaceFiles {
  private readonly places = new Map<string, Place>();
  private readonly folders = new Map<string, readonly string[]>();
  private readonly sources = new Map<string, SourceFile>();
  private readonly listeners = new Set<(file: string) => void>();

  /** `root` is an absolute path with no symbolic link in it. */
  constructor(readonly root: string) {}

  /** What is at `file`. A link that leaves the workspace is "other", and reading it tells why. */
  kind(file: string): FileKind | undefined {
    return this.place(file).kind;
  }

  /** The names in a folder, in order; none if there is no such folder. */
  entries(folder: string): readonly string[] {
    if (this.kind(folder) !== "directory") return [];
    let names = this.folders.get(folder);
    if (!names) {
      names = fs.readdirSync(this.absolute(folder)).sort(compareText);
      this.folders.set(folder, names);
    }
    return names;
  }

  /** Where `file` is, or would be, on this machine. Throws an `InputFault` if that is outside the workspace. */
  absolute(file: string): string {
    const { real } = this.place(file);
    if (real !== undefined) return real;
    const problem = `${file} leads outside the workspace, and qlpress neither reads nor writes there.`;
    throw new InputFault("outside", file, problem, "Put the file itself in the workspace.");
  }

  /** The bytes of a file. Throws an `InputFault` if it is missing, outside the workspace or too large. */
  bytes(file: string, limit: SizeLimit): Buffer {
    return fs.readFileSync(this.readable(file, limit));
  }

  /** A file as text. Throws as `bytes` does, and for what is not text. */
  read(file: string, limit: SizeLimit): SourceFile {
    const real = this.readable(file, limit);
    let source = this.sources.get(file);
    if (!source) {
      // Node has a much quicker way to read UTF-8, and these characters show the few files that are something else.
      const text = fs.readFileSync(real, AS_UTF8);
      const isPlain = !text.startsWith("\uFEFF") && !text.includes("\uFFFD") && !text.includes("\0");
      source = isPlain ? SourceFile.fromText(file, text) : SourceFile.fromBytes(file, fs.readFileSync(real));
      this.sources.set(file, source);
    }
    return source;
  }

  /** As `read`, but undefined where nothing is at `file`. */
  readIfPresent(file: string, limit: SizeLimit): SourceFile | undefined {
    return this.kind(file) === undefined ? undefined : this.read(file, limit);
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
    const real = this.absolute(file);
    const { kind, size } = this.place(file);
    if (kind !== "file") {
      const problem = kind === "directory" ? `${file} is a folder, not a file.` : `There is no file ${file}.`;
      throw new InputFault("missing", file, problem, "Add the file, or correct the path or link that leads to it.");
    }
    checkSize(file, size, limit);
    return real;
  }

  private place(file: string): Place {
    for (const listener of this.listeners) listener(file);
    return this.knownPlace(file);
  }

  private knownPlace(file: string): Place {
    let place = this.places.get(file);
    if (!place) this.places.set(file, (place = this.findPlace(file)));
    return place;
  }

  private findPlace(file: string): Place {
    if (file === ".") return { real: this.root, kind: "directory", size: 0 };
    const slash = file.lastIndexOf("/");
    const name = file.slice(slash + 1);
    const parent = slash === 0 || isForbidden(name) ? OUTSIDE : this.knownPlace(slash < 0 ? "." : file.slice(0, slash));
    if (parent.real === undefined) return OUTSIDE;

    const here = parent.real.endsWith(path.sep) ? parent.real + name : parent.real + path.sep + name;
    const mayExist = parent.kind === "directory" && !name.includes("\0");
    const stats = mayExist ? unlessAbsent(() => fs.lstatSync(here, { throwIfNoEntry: false })) : undefined;
    const real = stats?.isSymbolicLink() ? unlessAbsent(() => fs.realpathSync.native(here)) : undefined;
    if (real === undefined) return placeAt(here, stats);
    const isInside = toWorkspacePath(this.root, real)?.split("/").some(isForbidden) === false;
    return isInside ? placeAt(real, fs.statSync(real)) : OUTSIDE;
  }
}

function placeAt(real: string, stats: fs.Stats | undefined): Place {
  const kind = stats && (stats.isFile() ? "file" : stats.isDirectory() ? "directory" : "other");
  return { real, kind, size: stats?.size ?? 0 };
}

/** Windows also takes a backslash for a separator, and has other spellings of `.git`. */
function isForbidden(name: string): boolean {
  return name === ".." || /^(\.git[. ]*|git~1)$/i.test(name) || (path.sep !== "/" && name.includes(path.sep));
}

function checkSize(file: string, size: number, limit: SizeLimit): void {
  if (size <= limit.bytes) return;
  const problem = `The file is ${formatSize(size)}, and the limit for ${limit.subject} is ${formatSize(limit.bytes)}.`;
  throw new InputFault("limit", file, problem, "Shorten it, or split it into several files.");
}

function unlessAbsent<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    if (NOT_THERE.has(systemCode(error) ?? "")) return undefined;
    throw error;
  }
}
