import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { InputFault } from "../text/input-fault.js";
import { nearest } from "../text/nearest.js";
import { compareText } from "../text/ordering.js";
import { quote } from "../text/phrasing.js";
import { loadConfig, type Config } from "./config/load.js";
import { DiskTree } from "./disk-tree.js";
import { WorkspaceFiles } from "./files.js";
import { Git } from "./git.js";
import { matchesAny } from "./globs.js";
import { below, inForeignFolder } from "./listing.js";
import { CODEQL_MANIFESTS, NOTES_FOLDER, NPM_MANIFEST, readPack, type Pack } from "./pack.js";
import { foldersAbove, isWithin, toWorkspacePath } from "./paths.js";
import { CONFIG_FILES, findRoot, realLocation, ROOT_FILES, WORKSPACE_FILES } from "./root.js";
import { readWorkspaceFile, type WorkspaceFile } from "./workspace-file.js";

export interface WorkspaceOptions {
  /** Folders on this machine that hold packs which the workspace depends on. */
  readonly searchPath?: readonly string[] | undefined;
}

/** Where a workspace is read from. */
interface Origin extends WorkspaceOptions {
  readonly files: WorkspaceFiles;
  readonly git: Git;
  readonly commit?: string;
}

/** Opens the working tree of the workspace that `dir` lies in. */
export async function openWorkspace(dir: string, options: WorkspaceOptions = {}): Promise<Workspace> {
  const searchPath = options.searchPath?.map((folder) => path.resolve(dir, folder));
  return loadWorkspace({ ...onDisk(new Git(findRoot(path.resolve(dir)))), searchPath });
}

/** Opens exactly this folder, with no config, workspace file or git. A downloaded pack is read in this way. */
export function openFolder(dir: string): Workspace {
  return new Workspace(onDisk(new Git(realLocation(path.resolve(dir)), null)), {}, undefined);
}

export async function loadWorkspace(origin: Origin): Promise<Workspace> {
  const config = await loadConfig(origin.files);
  return new Workspace(origin, config, await readWorkspaceFile(origin.files, matchesAny(config.ignore ?? [])));
}

function onDisk(git: Git): Origin {
  return { git, files: new WorkspaceFiles(git.root, new DiskTree(git.root, git)) };
}

/** A workspace at one revision, filled in as it is asked. Open it again after files have changed. */
export class Workspace {
  readonly root: string;
  readonly files: WorkspaceFiles;
  readonly git: Git;
  /** The commit that it is read from, or undefined for the working tree. */
  readonly commit: string | undefined;
  readonly searchPath: readonly string[];
  /** Whether config's `ignore` covers a path. */
  readonly ignores: (file: string) => boolean;
  private readonly results = new Map<unknown, unknown>();
  private readonly enclosingPacks = new Map<string, Pack | undefined>();
  private readonly listings = new Map<string, string[]>();
  private readonly foreignRoots = new Map<string, boolean>();
  private readonly packsByFolder = new Map<string, Pack | undefined>();

  constructor(
    { files, git, commit, searchPath = [] }: Origin,
    readonly config: Config,
    readonly workspaceFile: WorkspaceFile | undefined,
  ) {
    this.root = files.root;
    this.files = files;
    this.git = git;
    this.commit = commit;
    this.searchPath = searchPath;
    this.ignores = matchesAny(config.ignore ?? []);
  }

  /** Runs `compute` once for this workspace, so that features can share what they have parsed. */
  cached<T>(compute: (workspace: Workspace) => T): T {
    if (!this.results.has(compute)) this.results.set(compute, compute(this));
    return this.results.get(compute) as T;
  }

  /** The workspace's own files below `folder`, in order. Listing a large repository whole takes some 300 ms. */
  list(folder = "."): readonly string[] {
    let listing = this.listings.get(folder);
    if (!listing) {
      const isListed = this.files.kind(folder) === "directory" && (folder === "." || !this.skips(`${folder}/`));
      listing = isListed ? this.own(this.files.tree.list(folder)) : [];
      this.listings.set(folder, listing);
    }
    return listing;
  }

  /** Whether a file is skipped: ignored by config, installed, or in a nested workspace. Git is not asked. */
  skips(file: string): boolean {
    if (inForeignFolder(file) || this.ignores(file)) return true;
    return foldersAbove(file).some((folder) => this.isForeignRoot(folder));
  }

  /** A sorted listing without what config ignores and nested workspaces hold. */
  private own(all: readonly string[]): string[] {
    const markers = this.rootMarkers.map((marker) => `/${marker}`);
    const foreign = all
      .filter((file) => markers.some((marker) => file.endsWith(marker)))
      .map((marker) => path.posix.dirname(marker))
      .filter((root) => !this.takesPacksFrom(below(all, root)));
    return all.filter((file) => !foreign.some((root) => isWithin(file, root)) && !this.ignores(file));
  }

  /** Those of `paths` that git ignores. */
  ignoredByGit(paths: readonly string[]): Set<string> {
    return this.files.tree.ignored(paths);
  }

  /** The workspace file that provides a pack, which may be a nested one. */
  workspaceFileOf({ manifestPath }: Pack): WorkspaceFile | undefined {
    return this.workspaceFile?.providerOf(manifestPath);
  }

  /** The pack whose manifest is directly in `dir`. */
  packAt(dir: string): Pack | undefined {
    if (!this.packsByFolder.has(dir)) {
      const manifest = this.manifestIn(dir);
      const pack = manifest === undefined ? undefined : readPack(this.files, manifest);
      // A manifest that cannot be read cannot say that it belongs to a test, but the pack around it can.
      const isFixture = pack?.manifest instanceof InputFault && dir !== "." && this.packFor(dir)?.isTest;
      this.packsByFolder.set(dir, isFixture ? { ...pack, isTest: true } : pack);
    }
    return this.packsByFolder.get(dir);
  }

  /** The innermost pack that holds `file`. This reads no other pack's manifest. */
  packFor(file: string): Pack | undefined {
    const folder = path.posix.dirname(file);
    if (!this.enclosingPacks.has(folder)) {
      this.enclosingPacks.set(
        folder,
        this.packAt(folder) ?? (folder === path.posix.dirname(folder) ? undefined : this.packFor(folder)),
      );
    }
    return this.enclosingPacks.get(folder);
  }

  /** Every pack, in the order of their folders. */
  packs(): Promise<readonly Pack[]> {
    return this.cached(discoverPacks);
  }

  /** The pack with this name, or in this folder, which is relative to `cwd` or to the root. */
  async findPack(nameOrFolder: string, cwd = this.root): Promise<Pack> {
    const packs = await this.packs();
    const folders = [cwd, this.root].map((base) => toWorkspacePath(this.root, path.resolve(base, nameOrFolder)));
    const named = packs.filter((pack) => pack.name === nameOrFolder && pack.name !== pack.dir);
    if (named.length > 1) {
      const dirs = named.map((pack) => pack.dir).join(", ");
      throw new UsageError(`Several packs are named ${quote(nameOrFolder)}. Name one by its folder: ${dirs}.`);
    }
    const found = named[0] ?? folders.map((folder) => packs.find((pack) => pack.dir === folder)).find(Boolean);
    if (found) return found;
    const names = packs.flatMap((pack) => [pack.name, pack.dir]);
    const guess = nearest(nameOrFolder, names) ?? names.find((name) => name.endsWith(`/${nameOrFolder}`));
    const cure = guess ? `Did you mean ${quote(guess)}?` : "Give the name in a pack's manifest, or the pack's folder.";
    throw new UsageError(`There is no pack ${quote(nameOrFolder)} in ${this.root}. ${cure}`);
  }

  /** The packs of this workspace that `pack` depends on, directly or not. */
  async dependenciesOf(pack: Pack): Promise<Pack[]> {
    const byName = new Map((await this.packs()).map((each) => [each.name, each]));
    const reached = new Set([pack]);
    for (const { dependencies } of reached) {
      for (const { name } of dependencies) reached.add(byName.get(name) ?? pack);
    }
    return [...reached].slice(1);
  }

  /** The files that mark a nested workspace. Where nothing says which packs there are, an older file hides none. */
  private get rootMarkers(): readonly string[] {
    return this.workspaceFile ? [...CONFIG_FILES, ...WORKSPACE_FILES] : ROOT_FILES;
  }

  private manifestIn(dir: string): string | undefined {
    const inDir = (name: string): string => (dir === "." ? name : `${dir}/${name}`);
    const present = (name: string): boolean => this.files.kind(inDir(name)) !== undefined;
    const name =
      CODEQL_MANIFESTS.find(
        (each) => present(each) && (!this.workspaceFile || this.workspaceFile.providerOf(inDir(each))),
      ) ??
      (!this.workspaceFile && present(NPM_MANIFEST) && (present(NOTES_FOLDER) || this.hasSharedNotes(dir))
        ? NPM_MANIFEST
        : undefined);
    if (name === undefined || inForeignFolder(inDir(name)) || this.ignores(inDir(name))) return undefined;
    return this.workspaceFile || !this.skips(inDir(name)) ? inDir(name) : undefined;
  }

  /** In a repository with no CodeQL pack, the notes in `notes.folder` are those of the package at the root. */
  private hasSharedNotes(dir: string): boolean {
    return dir === "." && this.config.notes?.folder !== undefined && !this.list().some(isCodeqlManifest);
  }

  /** Whether `folder` is the root of a nested workspace that this one takes no packs from. */
  private isForeignRoot(folder: string): boolean {
    let isForeign = this.foreignRoots.get(folder);
    if (isForeign === undefined) {
      const isMarked = this.rootMarkers.some((name) => this.files.kind(path.posix.join(folder, name)) === "file");
      const isRoot =
        folder !== "." &&
        (isMarked ||
          (this.files.kind(folder) === "directory" && this.files.tree.holdsRepository(this.files.real(folder))));
      isForeign = isRoot && !(this.workspaceFile && this.takesPacksFrom(this.files.tree.list(folder)));
      this.foreignRoots.set(folder, isForeign);
    }
    return isForeign;
  }

  private takesPacksFrom(files: readonly string[]): boolean {
    return files.some((file) => isCodeqlManifest(file) && this.workspaceFile?.providerOf(file));
  }
}

async function discoverPacks(workspace: Workspace): Promise<Pack[]> {
  const manifests = workspace.workspaceFile
    ? await providedManifests(workspace, workspace.workspaceFile)
    : workspace.list().filter((file) => isCodeqlManifest(file) || path.posix.basename(file) === NPM_MANIFEST);
  const dirs = [...new Set(manifests.map((manifest) => path.posix.dirname(manifest)))];
  return dirs.sort(compareText).flatMap((dir) => workspace.packAt(dir) ?? []);
}

async function providedManifests(workspace: Workspace, { provide }: WorkspaceFile): Promise<string[]> {
  const manifests = (await workspace.files.find(provide)).filter(isCodeqlManifest);
  const ignored = workspace.ignoredByGit(manifests);
  // A link to a pack's folder does not make a second pack.
  const folders = new Set(manifests.map((manifest) => path.posix.dirname(manifest)));
  const isRepeated = (dir: string): boolean =>
    workspace.files.real(dir) !== dir && folders.has(workspace.files.real(dir));
  return manifests.filter((manifest) => !ignored.has(manifest) && !isRepeated(path.posix.dirname(manifest)));
}

function isCodeqlManifest(file: string): boolean {
  return file.endsWith("pack.yml") && CODEQL_MANIFESTS.includes(path.posix.basename(file));
}
