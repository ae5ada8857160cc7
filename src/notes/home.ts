import path from "node:path";
import rcompare from "semver/functions/rcompare.js";
import valid from "semver/functions/valid.js";
import { kindByLayout } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import type { HomeKind } from "./categories.js";
import { homeFolderOf, isSharedNote, sharedFolder } from "./paths.js";

/** What notes belong to: a pack, a folder that the layout shows to be a pack, or the whole repository. */
export interface NoteHome {
  readonly dir: string;
  readonly name: string;
  readonly kind: HomeKind;
  readonly version?: string | undefined;
  /** The folder of the notes, if that is not `change-notes` in `dir`. */
  readonly folder?: string;
}

/** The home of the notes in `notes.folder`, if the config has that setting. Its version is the highest of all packs. */
export function sharedHome(workspace: Workspace): Promise<NoteHome | undefined> {
  return workspace.cached(findSharedHome);
}

async function findSharedHome(workspace: Workspace): Promise<NoteHome | undefined> {
  const folder = sharedFolder(workspace);
  if (folder === undefined) return undefined;
  const [version] = (await workspace.packs()).flatMap((pack) => valid(pack.version) ?? []).sort(rcompare);
  return { dir: ".", name: "all packs", kind: "shared", version, folder };
}

/** Every home from which a release takes notes. */
export async function allHomes(workspace: Workspace): Promise<NoteHome[]> {
  const shared = await sharedHome(workspace);
  return [...(shared ? [shared] : []), ...(await workspace.packs())];
}

/** The home that has `file` directly in its notes folder. */
export async function homeOf(workspace: Workspace, file: string): Promise<NoteHome | undefined> {
  if (isSharedNote(workspace, file)) return sharedHome(workspace);
  const dir = homeFolderOf(file);
  return dir === undefined ? undefined : homeAt(workspace, dir);
}

export async function homeAt(workspace: Workspace, dir: string): Promise<NoteHome | undefined> {
  const pack = workspace.packAt(dir);
  const kind = kindByLayout(dir);
  return pack ?? (kind && (await layoutDecides(workspace)) ? { dir, name: dir, kind } : undefined);
}

/** Only a workspace with no CodeQL manifest at all is judged by its layout. */
async function layoutDecides(workspace: Workspace): Promise<boolean> {
  return !(await workspace.packs()).some((pack) => pack.format === "codeql");
}

/** The pack of the other kind beside `home`, as `java/ql/lib` is beside `java/ql/src`. */
export function siblingOf(workspace: Workspace, home: NoteHome): NoteHome | undefined {
  const kind = home.kind === "query" ? "library" : "query";
  const dir = path.posix.join(path.posix.dirname(home.dir), kind === "query" ? "src" : "lib");
  const byLayout = kindByLayout(dir) === kind ? ({ dir, name: dir, kind } as const) : undefined;
  const sibling = workspace.packAt(home.dir) ? workspace.packAt(dir) : byLayout;
  return sibling?.kind === kind ? sibling : undefined;
}

/** The homes that a note that is misplaced in `folder` may belong to. */
export async function possibleHomes(workspace: Workspace, folder: string): Promise<NoteHome[]> {
  const packs = (await workspace.packs()).filter((pack) => !pack.isTest);
  const [top = "", next] = folder.split("/");
  const dirs = top === "shared" ? [`shared/${next ?? "<name>"}`] : [`${top}/ql/src`, `${top}/ql/lib`];
  const isBelowLanguage = top !== "." && !/change/i.test(top);
  const byLayout = await Promise.all(isBelowLanguage ? dirs.map((dir) => homeAt(workspace, dir)) : []);
  return [...new Set([...packs, ...byLayout.filter((home) => home !== undefined)])];
}
