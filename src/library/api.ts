import path from "node:path";
import { UsageError } from "../findings/errors.js";
import { toWorkspacePath } from "../workspace/paths.js";
import { realLocation } from "../workspace/root.js";
import { openWorkspace, type Workspace } from "../workspace/workspace.js";
import { exportLibraries, type LibraryExport } from "./export.js";
import { findLibrary, librariesOf, libraryOf, type Library } from "./libraries.js";
import type { LibraryName } from "./show/result.js";
import { showNames } from "./show/show.js";

export interface LibraryOptions {
  /** A folder in the workspace, from which the other paths count. By default, the current folder. */
  readonly cwd?: string | undefined;
  /** A pack's name or folder. */
  readonly pack?: string | undefined;
  /** Folders that hold the packs which the workspace depends on. */
  readonly searchPath?: readonly string[] | undefined;
}

export interface ShowLibraryOptions extends LibraryOptions {
  /** Names such as `MethodCall`, `DataFlow::Node` or `MethodCall.getReceiver`. */
  readonly names: readonly string[];
  /** What the query imports. With none, each name is looked for in the whole pack. */
  readonly imports?: readonly string[] | undefined;
}

export interface ShownNames {
  /** One for each name, in order. */
  readonly results: LibraryName[];
  /** The packs that the pack depends on, and that are neither in the workspace nor on the search path. */
  readonly missingDependencies: readonly string[];
}

/** What `qlpress library show` prints. Without `pack`, it takes the pack around `cwd`, or the only library pack. */
export async function showLibrary({ names, imports = [], pack, ...options }: ShowLibraryOptions): Promise<ShownNames> {
  const { workspace, cwd } = await open(options);
  const library = await (pack === undefined ? obviousLibrary(workspace, cwd) : findLibrary(workspace, pack, cwd));
  return { results: showNames(library, names, imports), missingDependencies: library.missing };
}

/** What `qlpress library export` prints: the public API of a pack, or of every library pack. */
export async function exportLibrary({ pack, ...options }: LibraryOptions = {}): Promise<LibraryExport> {
  const { workspace, cwd } = await open(options);
  const libraries = pack === undefined ? await librariesOf(workspace) : [await findLibrary(workspace, pack, cwd)];
  if (libraries.length > 0) return exportLibraries(libraries);
  throw new UsageError(`No pack in ${workspace.root} has "library: true" in its manifest. Name the pack to export.`);
}

async function open({ cwd: given = ".", searchPath = [] }: LibraryOptions) {
  const cwd = realLocation(path.resolve(given));
  const workspace = await openWorkspace(cwd, { searchPath });
  return { workspace, cwd };
}

async function obviousLibrary(workspace: Workspace, cwd: string): Promise<Library> {
  const around = workspace.packFor(path.posix.join(toWorkspacePath(workspace.root, cwd) ?? ".", "query.ql"));
  if (around?.format === "codeql") return libraryOf(workspace, around);
  const libraries = (await librariesOf(workspace)).filter(({ files }) => files.size > 0);
  const [first, ...others] = libraries;
  if (first && others.length === 0) return first;
  const example = first ? `, as in "--pack ${first.pack.name}"` : "";
  throw new UsageError(`Name the pack to look in with --pack${example}.`);
}
