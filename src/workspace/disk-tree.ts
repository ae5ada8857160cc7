import fs from "node:fs";
import path from "node:path";
import { systemCode } from "../findings/errors.js";
import { outputOf, splitNul, type Git } from "./git.js";
import { below, FOREIGN_FOLDERS, inForeignFolder } from "./listing.js";
import { foldersAbove } from "./paths.js";
import type { Tree } from "./tree.js";

const NOT_THERE = new Set(["ENOENT", "ENOTDIR", "ELOOP", "ENAMETOOLONG"]);
const FEW_FOLDERS = 2;
const LIST = ["--literal-pathspecs", "ls-files", "-z", "-t", "--exclude-standard", "--cached", "--others", "--deleted"];

/** The files on the disk. */
export class DiskTree implements Tree {
  private readonly listings = new Map<string, readonly string[]>();
  private readonly searches = new Map<string, readonly string[]>();
  private readonly sizes = new Map<string, number>();

  constructor(
    private readonly root: string,
    private readonly git: Git,
  ) {}

  kind(file: string): ReturnType<Tree["kind"]> {
    try {
      const stats = file.includes("\0") ? undefined : fs.lstatSync(this.absolute(file), { throwIfNoEntry: false });
      if (stats?.isFile()) this.sizes.set(file, stats.size);
      return (
        stats &&
        (stats.isFile() ? "file" : stats.isDirectory() ? "directory" : stats.isSymbolicLink() ? "link" : "other")
      );
    } catch (error) {
      if (NOT_THERE.has(systemCode(error) ?? "")) return undefined;
      throw error;
    }
  }

  entries(folder: string): string[] {
    return fs.readdirSync(this.absolute(folder));
  }

  readLink(link: string): string {
    return fs.readlinkSync(this.absolute(link));
  }

  size(file: string): number {
    return this.sizes.get(file) ?? fs.statSync(this.absolute(file)).size;
  }

  bytes(file: string): Buffer {
    return fs.readFileSync(this.absolute(file));
  }

  contentId(file: string): string {
    return `./${file}`;
  }

  list(folder: string): readonly string[] {
    let listing = this.listings.get(folder);
    if (!listing) {
      const wider = this.widerFolder(folder);
      const part = wider === undefined ? [] : below(this.list(wider), folder);
      // The listing of a wider folder has nothing of a submodule or of a nested repository.
      listing = part.length > 0 ? part : (this.listByGit(folder) ?? this.walk(folder)).sort();
      this.listings.set(folder, listing);
    }
    return listing;
  }

  /** Following patterns visits a few hundred folders of a large repository, where a listing visits all. */
  async find(patterns: readonly string[]): Promise<readonly string[]> {
    const { globSync } = await import("glob");
    const ignore = { childrenIgnored: ({ name }: { name: string }) => FOREIGN_FOLDERS.includes(name) };
    const options = { cwd: this.root, posix: true, dot: true, nocase: false, noext: true, ignore } as const;
    const found = this.searches.get(patterns.join("\n")) ?? globSync([...patterns], options);
    this.searches.set(patterns.join("\n"), found);
    return found;
  }

  ignored(paths: readonly string[]): Set<string> {
    return this.git.ignored(paths);
  }

  holdsRepository(folder: string): boolean {
    return fs.existsSync(this.absolute(`${folder}/.git`));
  }

  private absolute(file: string): string {
    return this.root + path.sep + file;
  }

  /** Git reads its whole index for each listing, so many folders side by side are listed at once, through their parent. */
  private widerFolder(folder: string): string | undefined {
    const above = foldersAbove(folder);
    const listed = above.find((each) => this.listings.has(each));
    if (listed !== undefined) return listed;
    const siblings = [...this.listings.keys()].filter((each) => path.posix.dirname(each) === above[0]);
    return siblings.length >= FEW_FOLDERS ? above[0] : undefined;
  }

  private listByGit(folder: string): string[] | undefined {
    // Without the slash, git would look on the disk for every file of the folder's parent.
    const result = this.git.runIfAvailable([...LIST, "--", `${folder}/`]);
    if (!result) return undefined;
    const present = new Set<string>();
    for (const entry of splitNul(outputOf(this.git, result).toString())) {
      const file = entry.slice("H ".length);
      // R is a deleted file, which comes after its own cached entry. S is outside a sparse checkout.
      if (entry.startsWith("R")) present.delete(file);
      else if (!entry.startsWith("S") && !file.endsWith("/") && !inForeignFolder(file)) present.add(file);
    }
    // Git sees nothing inside a submodule, or in a workspace that the repository around it ignores.
    const isUnknown = present.has(folder) || (present.size === 0 && !this.ignored([folder]).has(folder));
    return isUnknown ? undefined : [...present];
  }

  /** Like git, this does not enter a nested repository. */
  private walk(folder: string, found: string[] = []): string[] {
    for (const entry of fs.readdirSync(this.absolute(folder), { withFileTypes: true })) {
      if (FOREIGN_FOLDERS.includes(entry.name)) continue;
      const file = path.posix.join(folder, entry.name);
      if (!entry.isDirectory()) found.push(file);
      else if (!this.holdsRepository(file)) this.walk(file, found);
    }
    return found;
  }
}
