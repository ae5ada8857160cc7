import { CATEGORIES, findCategory } from "../notes/categories.js";
import type { NoteDraft } from "../notes/compose.js";
import { sharedHome, type NoteHome } from "../notes/home.js";
import { notesOfBranch } from "../notes/branch-notes.js";
import { groupBy } from "../text/ordering.js";
import { printable } from "../text/phrasing.js";
import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import type { ApiChange } from "./api-change.js";
import { readBranch } from "./branch.js";
import { sentenceOf } from "./describe.js";

/** A note must stay within its size limit, and a longer list helps nobody. */
const MOST_ENTRIES = 100;

/** A note for each pack and category that a branch has changes in, unless the branch already has such a note. */
export async function draftNotes(workspace: Workspace, change: Change, only?: NoteHome): Promise<NoteDraft[]> {
  const { changes } = await readBranch(workspace, change);
  const [shared, written] = [await sharedHome(workspace), await notesOfBranch(workspace, change)];
  const packs = (await workspace.packs()).filter(
    ({ dir, version }) => version && (!only || only.kind === "shared" || only.dir === dir),
  );
  const homeOf = ({ pack }: ApiChange): NoteHome | undefined => {
    const own = packs.find(({ name }) => name === pack);
    return own && (shared ?? own);
  };
  const marker = workspace.config.notes?.marker ?? "*";

  return [...groupBy(changes, homeOf)].flatMap(([home, own]) => {
    if (!home) return [];
    // A library pack can hold queries, but its notes have no categories for them.
    const categoryOf = ({ category, change }: ApiChange) =>
      findCategory(home.kind, category)?.name ?? (change === "added" ? "feature" : "minorAnalysis");
    const byCategory = groupBy(own, categoryOf);
    return CATEGORIES[home.kind].flatMap((category) => {
      const sentences = [...new Set(byCategory.get(category.name)?.map(sentenceOf))];
      const isWritten = written.some((note) => note.home.dir === home.dir && note.category?.name === category.name);
      if (sentences.length === 0 || isWritten) return [];
      const rest =
        sentences.length > MOST_ENTRIES ? [`Made ${sentences.length - MOST_ENTRIES} more changes of this kind.`] : [];
      const message = [...sentences.slice(0, MOST_ENTRIES), ...rest]
        .map((text) => `${marker} ${printable(text)}`)
        .join("\n");
      return { home, category, message };
    });
  });
}
