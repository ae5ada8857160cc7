import type { Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { isFault } from "../../notes/frontmatter.js";
import type { Note } from "../../notes/index.js";
import { InputFault, startOf, type Location } from "../../text/input-fault.js";
import { quote, series } from "../../text/phrasing.js";
import type { Pack } from "../../workspace/pack.js";
import type { ApiChange } from "../api-change.js";
import { describeUnderstated } from "../understated.js";
import { ARGUMENT, library, MANIFEST, note } from "./examples.js";

/** What a branch takes from a pack's users without a note that says so. */
export interface Understatement {
  readonly pack: Pack;
  /** All have the same category. */
  readonly changes: readonly ApiChange[];
  /** The branch's notes for the pack. */
  readonly notes: readonly Note[];
  /** Where to report it if there is no note. */
  readonly fallback: Location;
}

const example = (title: string, files: Record<string, string>) => ({
  title,
  files,
  base: library(ARGUMENT),
  beside: MANIFEST,
});

export const noteUnderstated: Rule<Understatement> = {
  id: "note-understated",
  summary: "A branch that removes or deprecates something public has a note of that category.",
  reason:
    "A note's category decides the next version. If a removal ships as a fix, users get it in a patch release, and " +
    "learn of it when their queries stop compiling. The rule also applies where a label waives the note, and " +
    "`release` gives the same warning. It is silent about what was never released, and about files in " +
    "`gate.exclude`. See [Find breaking changes](../breaking-changes.md).",
  examples: [
    {
      ...example("A predicate is removed, and the note says it is a fix", {
        ...library(""),
        ...note("fix", "Simplified calls."),
      }),
      finds: "warning",
    },
    example("The same removal, announced", { ...library(""), ...note("breaking", "Removed `Call.getArgument`.") }),
  ],
  *check({ pack, changes, notes, fallback }): Generator<Fault> {
    const category = changes[0]?.category ?? "breaking";
    const written = [...new Set(notes.flatMap((each) => each.category?.name ?? []))].map(quote);
    const told =
      notes.length === 0
        ? "it has no note for that pack"
        : `its ${notes.length > 1 ? "notes say" : "note says"} only ${series(written, "and")}`;
    const alternative = category === "breaking" ? " To avoid the break, keep the old name and mark it deprecated." : "";
    yield {
      ...(notes.map(categoryPlace)[0] ?? fallback),
      severity: "warning",
      problem: `This branch ${describeUnderstated(changes)} in ${pack.name}, but ${told}.`,
      cure: `Add a note with "category: ${category}"; "qlpress new --from-diff" drafts it.${alternative}`,
    };
  },
};

function categoryPlace({ path, source, frontmatter }: Note): Location {
  if (source instanceof InputFault || !frontmatter || isFault(frontmatter)) return startOf(path);
  return source.locate(frontmatter.valueSpan("category")?.start ?? 0);
}
