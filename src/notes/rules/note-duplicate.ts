import path from "node:path";
import type { Rule } from "../../findings/rule.js";
import type { SourceFile } from "../../text/source-file.js";
import { descriptionSpan, findFences, isFault } from "../frontmatter.js";
import { exampleNote } from "./subject.js";

/** The notes of one pack. Where two say the same, the later in this list is the one reported. */
type PackNotes = readonly SourceFile[];

export const noteDuplicate: Rule<PackNotes> = {
  id: "note-duplicate",
  summary: "No text stands twice among a pack's pending notes.",
  reason: "A note that was copied, or renamed on two branches, would stand twice in the changelog.",
  examples: [
    {
      title: "A copy under a new date",
      files: { ...exampleNote(), ...exampleNote({ name: "2025-03-11-zip-entries.md" }) },
      finds: "warning",
    },
  ],
  *check(notes) {
    const firstSeenIn = new Map<string, string>();
    for (const source of notes) {
      const reported = new Set<string>();
      for (const { offset, words } of itemsOf(source)) {
        const earlier = firstSeenIn.get(words);
        if (earlier === undefined) firstSeenIn.set(words, source.path);
        if (earlier === undefined || reported.has(earlier)) continue;
        reported.add(earlier);
        const place = earlier === source.path ? "earlier in this note" : `in ${path.posix.basename(earlier)}`;
        const problem = `The same text stands ${place}.`;
        yield { ...source.locate(offset), severity: "warning", problem, cure: "Keep one of the two." };
      }
    }
  },
};

/** Splits by pattern and parses no YAML, since linting one note looks at all its neighbors. */
function itemsOf(source: SourceFile): { offset: number; words: string }[] {
  const fences = findFences(source);
  if (isFault(fences)) return [];
  const { start, end } = descriptionSpan(source, fences);
  let next = start;
  const items = source.text.slice(start, end).split(/^(?=[*+-] )/m);
  return items.flatMap((item) => {
    const offset = next;
    next += item.length;
    const words = item
      .replace(/^\s*[*+-](\s|$)/, "")
      .replace(/\s+/g, " ")
      .trim();
    return words ? [{ offset, words }] : [];
  });
}
