import path from "node:path";
import { CATEGORIES, findCategory, type Category } from "../notes/categories.js";
import { freePath, type NoteDraft } from "../notes/compose.js";
import { sharedHome, type NoteHome } from "../notes/home.js";
import { notesOfBranch } from "../notes/branch-notes.js";
import { parseName } from "../notes/name.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import { count, printable } from "../text/phrasing.js";
import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ApiChange } from "./api-change.js";
import { changesToTell, readBranch } from "./branch.js";
import { sentenceOf } from "./describe.js";

export interface DraftOptions extends Pick<NoteDraft, "id" | "date"> {
  /** One pack. By default, all packs. */
  readonly home?: NoteHome | undefined;
}

/** A longer list helps no reader. */
const MOST_ENTRIES = 100;

/** A note for each pack and category that a branch has changes in, unless the branch already has such a note. */
export async function draftNotes(
  workspace: Workspace,
  change: Change,
  { home: only, id, date }: DraftOptions,
): Promise<NoteDraft[]> {
  const branch = await readBranch(workspace, change);
  const [shared, written] = [await sharedHome(workspace), await notesOfBranch(workspace, change)];
  const changesByHome = new Map<NoteHome, ApiChange[]>();
  for (const pack of await workspace.packs()) {
    if (!pack.version || (only && only.kind !== "shared" && only.dir !== pack.dir)) continue;
    const home = shared ?? pack;
    changesByHome.set(home, [...(changesByHome.get(home) ?? []), ...(await changesToTell(branch, pack))]);
  }

  return [...changesByHome].flatMap(([home, changes]) => {
    // A library pack can hold queries, and a query pack libraries, but its notes have no category for them.
    const categoryOf = ({ category }: ApiChange) => findCategory(home.kind, category)?.name ?? "minorAnalysis";
    const byCategory = groupBy(changes, categoryOf);
    const isWritten = ({ name }: Category) =>
      written.some((note) => note.home.dir === home.dir && note.category?.name === name);
    const categories = CATEGORIES[home.kind].filter((each) => byCategory.has(each.name) && !isWritten(each));
    return categories.map((category) => {
      const own = byCategory.get(category.name) ?? [];
      const draft = { home, category, date, message: listOf(own, workspace.config.notes?.marker ?? "*") };
      if (id === undefined) return { ...draft, id: freeId(workspace, draft, own) };
      return { ...draft, id: categories.length > 1 ? `${id}-${category.name}` : id };
    });
  });
}

/** As in "breaking-call-getargument". */
function freeId(workspace: Workspace, draft: NoteDraft, [first]: readonly ApiChange[]): string {
  const message = `${draft.category.name} ${first?.name.replace(/\/\d+$|\W/g, " ")}`;
  return parseName(path.posix.basename(freePath(workspace, { ...draft, message }))).id;
}

function listOf(changes: readonly ApiChange[], marker: string): string {
  const entries = [...new Set(changes.map((change) => `${marker} ${printable(sentenceOf(change))}`))];
  // Half of a note's limit leaves room for the author's own words.
  let bytes = 0;
  const shown = entries
    .slice(0, MOST_ENTRIES)
    .filter((entry) => (bytes += Buffer.byteLength(entry)) < LIMITS.note.bytes / 2);
  const rest = entries.length - shown.length;
  return [...shown, ...(rest > 0 ? [`${marker} Made ${count(rest, "more change")} of this kind.`] : [])].join("\n");
}
