import * as v from "valibot";
import { described } from "./values.js";

/** The categories of both kinds of pack. */
export const CATEGORY_NAMES = [
  "breaking",
  "deprecated",
  "newQuery",
  "queryMetadata",
  "feature",
  "majorAnalysis",
  "minorAnalysis",
  "fix",
] as const;

// At least one real name, and no part that leaves the workspace.
const FOLDER = /^(?![A-Za-z]:)(?!(?:.*\/)?\.\.(?:\/|$))(?=.*[^./\s])[^\\*]+$/;

export const notesSettings = described(
  "Where change notes are kept, and how they are written.",
  v.strictObject({
    folder: described(
      "One folder for the notes of all packs, from the workspace root. By default, each pack has its own.",
      v.pipe(v.string(), v.regex(FOLDER, 'It must be one folder below the workspace root, such as "docs/changes"')),
    ),
    defaultCategory: described(
      "The category of a note that has no frontmatter. By default, every note must name its category.",
      v.picklist(CATEGORY_NAMES),
    ),
    marker: described(
      'The character that starts the list items of a note. By default "*".',
      v.picklist(["*", "-", "+"]),
    ),
  }),
);
