import type { Rule } from "../../findings/rule.js";
import { InputFault, startOf } from "../../text/input-fault.js";
import { quote } from "../../text/phrasing.js";
import { isFault, misspelledCategoryKey } from "../frontmatter.js";
import { exampleNote, type NoteSubject } from "./subject.js";

const KEYS = ["category", "tags"];

export const noteFrontmatter: Rule<NoteSubject> = {
  id: "note-frontmatter",
  summary: "A note starts with a YAML mapping between two `---` lines.",
  reason:
    "The frontmatter holds the `category`, without which a note cannot be released. It may also hold `tags`, a list " +
    "of strings. Each fence starts in column 1. With the setting `notes.defaultCategory`, it is optional.",
  examples: [
    { title: "With tags", files: exampleNote({ frontmatter: "---\ncategory: fix\ntags: [archives]\n---" }) },
    { title: "No closing fence", files: exampleNote({ frontmatter: "---\ncategory: fix" }), finds: "error" },
    {
      title: "An indented fence",
      files: exampleNote({ frontmatter: "---\ncategory: fix\n ---" }),
      finds: "error",
      fixed: exampleNote(),
    },
    {
      title: "An unknown key",
      files: exampleNote({ frontmatter: "---\ncategory: fix\ntag: zip\n---" }),
      finds: "warning",
    },
  ],
  *check({ note: { source, frontmatter }, workspace }) {
    if (source instanceof InputFault) return;
    if (!frontmatter) {
      if (workspace.config.notes?.defaultCategory) return;
      const cure = 'Start it with three lines: "---", "category: <category>" and "---".';
      yield { ...startOf(source.path), severity: "error", problem: "The note has no frontmatter.", cure };
      return;
    }
    if (isFault(frontmatter)) {
      yield frontmatter;
      return;
    }

    const warning = (offset = 0, problem: string, cure: string) =>
      ({ ...source.locate(offset), severity: "warning", problem, cure }) as const;
    if (frontmatter.opening.start > 0) {
      const fix = { edits: [{ start: 0, end: frontmatter.opening.start, text: "" }] };
      yield { ...warning(0, "There are blank lines before the frontmatter.", 'Make "---" the first line.'), fix };
    }
    // `note-category` reports that key.
    const misspelled = misspelledCategoryKey(frontmatter);
    for (const key of Object.keys(frontmatter.data).filter((each) => !KEYS.includes(each) && each !== misspelled)) {
      const cure = 'Remove it: a note has only "category" and "tags".';
      yield warning(frontmatter.keySpan(key)?.start, `The key ${quote(key)} is not known.`, cure);
    }
    const tags = frontmatter.data["tags"] ?? [];
    if (!Array.isArray(tags) || tags.some((tag) => typeof tag !== "string")) {
      yield warning(
        frontmatter.valueSpan("tags")?.start,
        '"tags" is not a list of strings.',
        "Write it as [one, two].",
      );
    }
  },
};
