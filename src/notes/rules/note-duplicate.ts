import path from "node:path";
import type { Root } from "mdast";
import type { Rule } from "../../findings/rule.js";
import { InputFault } from "../../text/input-fault.js";
import type { SourceFile } from "../../text/source-file.js";
import { publishedText, spanOf, topItems } from "../description.js";
import type { Note } from "../note.js";
import { exampleNote } from "./subject.js";

/** The notes of one pack. Where two say the same, the later in this list is the one reported. */
type PackNotes = readonly Note[];

export const noteDuplicate: Rule<PackNotes> = {
  id: "note-duplicate",
  summary: "No text appears twice among a pack's pending notes.",
  reason: "A note that was copied, or renamed on two branches, would appear twice in the changelog.",
  examples: [
    {
      title: "A copy under a new date",
      files: { ...exampleNote(), ...exampleNote({ name: "2025-03-11-zip-entries.md" }) },
      finds: "warning",
    },
  ],
  *check(notes) {
    const firstSeenIn = new Map<string, string>();
    for (const { source, tree, category } of notes) {
      // A note without a valid category has an error already, and reaches no changelog.
      if (!category || !tree || tree instanceof InputFault || source instanceof InputFault) continue;
      const reported = new Set<string>();
      for (const { offset, words } of itemsOf(source, tree)) {
        const earlier = firstSeenIn.get(words);
        if (earlier === undefined) firstSeenIn.set(words, source.path);
        if (earlier === undefined || reported.has(earlier)) continue;
        reported.add(earlier);
        const place = earlier === source.path ? "earlier in this note" : `in ${path.posix.basename(earlier)}`;
        const problem = `The same text appears ${place}.`;
        yield { ...source.locate(offset), severity: "warning", problem, cure: "Keep one of the two." };
      }
    }
  },
};

/** The items of a description, or its other blocks, each without its list marker and line breaks. */
function itemsOf(source: SourceFile, tree: Root): { offset: number; words: string }[] {
  const items = topItems(tree);
  return (items.length > 0 ? items : tree.children).flatMap((item) => {
    const span = spanOf(item);
    const text = publishedText(source, item, span).replace(/^[*+-](\s|$)/, "");
    return text.trim() ? { offset: span.start, words: text.replace(/\s+/g, " ").trim() } : [];
  });
}
