import path from "node:path";
import { kindByLayout, type PackKind } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";

/** A folder whose `change-notes/` holds notes: a pack, or what the layout shows to be one. */
export interface NoteHome {
  readonly dir: string;
  readonly name: string;
  readonly kind: PackKind;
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

/** The pack of the other kind that stands beside `home`, as `java/ql/lib` does beside `java/ql/src`. */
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
