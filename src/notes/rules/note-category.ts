import type { Rule } from "../../findings/rule.js";
import { InputFault, startOf } from "../../text/input-fault.js";
import { nearest } from "../../text/nearest.js";
import { quote, series } from "../../text/phrasing.js";
import type { Workspace } from "../../workspace/workspace.js";
import { CATEGORIES, findCategory, respelledCategory } from "../categories.js";
import { isFault, misspelledCategoryKey } from "../frontmatter.js";
import { siblingOf, type NoteHome } from "../home.js";
import { notesFolder } from "../paths.js";
import { exampleNote, type NoteSubject } from "./subject.js";

const withCategory = (category: string): Record<string, string> =>
  exampleNote({ frontmatter: `---\ncategory: ${category}\n---`, description: "* Added the query `java/zipslip`." });

export const noteCategory: Rule<NoteSubject> = {
  id: "note-category",
  summary: "A note has one of the categories of its pack's kind.",
  reason:
    "The category decides the note's heading in the changelog, and how far the version rises. Query packs and " +
    "library packs each have [their own](../change-notes.md#categories), and letter case matters. A note in " +
    "`notes.folder` may have any of them.",
  examples: [
    { title: "A library pack's category in a query pack", files: withCategory("feature"), finds: "error" },
    { title: "Wrong punctuation", files: withCategory("new-query"), finds: "error", fixed: withCategory("newQuery") },
  ],
  *check({ note: { source, frontmatter, category, home }, workspace }) {
    if (category || (frontmatter && isFault(frontmatter)) || source instanceof InputFault) return;
    if (!frontmatter) {
      const fallback = workspace.config.notes?.defaultCategory;
      if (!fallback) return;
      const problem = `The note has no frontmatter, and a ${home.kind} pack cannot use the default ${quote(fallback)}.`;
      yield { ...startOf(source.path), severity: "error", problem, cure: `Add a "category" with ${choices(home)}.` };
      return;
    }
    const value = frontmatter.data["category"] ?? undefined;
    const span = frontmatter.valueSpan("category");

    if (value === undefined || !span) {
      const key = misspelledCategoryKey(frontmatter);
      yield {
        ...source.locate(frontmatter.keySpan(key ?? "category")?.start ?? frontmatter.opening.start),
        severity: "error",
        problem: "The frontmatter has no category.",
        cure: key ? `Write "category" for ${quote(key)}.` : `Give it "category: " and ${choices(home)}.`,
      };
      return;
    }
    const written = typeof value === "string" ? value : source.text.slice(span.start, span.end).trim();
    const respelled = typeof value === "string" && !value.includes("\n") && respelledCategory(home.kind, value);
    const fix = respelled ? { edits: [{ ...span, text: respelled.name }] } : undefined;
    yield { ...source.locate(span.start), severity: "error", ...explainCategory(workspace, home, written), fix };
  },
};

/** What people write for a category, and what they mean by it. */
const SYNONYMS: readonly (readonly [RegExp, ...string[]])[] = [
  [/feat|^new|^add/i, "feature", "newQuery"],
  [/bug|fix|patch|perf/i, "fix"],
  [/remov|delet|break/i, "breaking"],
  [/^minor/i, "minorAnalysis"],
  [/^major/i, "majorAnalysis"],
  [/meta/i, "queryMetadata"],
];

/** Why `written` is not a category of this pack, and what to write. */
export function explainCategory(
  workspace: Workspace,
  home: NoteHome,
  written: string,
): { problem: string; cure: string } {
  const names = CATEGORIES[home.kind].map(({ name }) => name);
  const synonym = SYNONYMS.find(([pattern]) => pattern.test(written))?.find((name) => findCategory(home.kind, name));
  const guess = respelledCategory(home.kind, written)?.name ?? nearest(written, names) ?? synonym;
  const use = guess ? `Use "${String(guess)}"` : `Use ${choices(home)}`;

  if (home.kind === "shared") return { problem: `${quote(written)} is not a category.`, cure: `${use}.` };
  const opposite = home.kind === "query" ? "library" : "query";
  const otherKind =
    !respelledCategory(home.kind, written) && respelledCategory(opposite, written) ? opposite : undefined;
  if (!otherKind) return { problem: `${quote(written)} is not a category of a ${home.kind} pack.`, cure: `${use}.` };
  const sibling = siblingOf(workspace, home);
  return {
    problem: `${quote(written)} is a ${otherKind}-pack category, but ${home.name} is a ${home.kind} pack.`,
    cure: sibling ? `${use}, or move the note to ${notesFolder(sibling)}.` : `${use}.`,
  };
}

function choices({ kind }: NoteHome): string {
  return `one of ${series(
    CATEGORIES[kind].map(({ name }) => name),
    "or",
  )}`;
}
