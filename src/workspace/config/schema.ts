import * as v from "valibot";
import { RULE_IDS } from "../../findings/rule-ids.js";
import { FEATURE_NAMES } from "./features.js";
import { guidesSettings } from "./guides.js";
import { librarySettings } from "./library.js";
import { notesSettings } from "./notes.js";
import { releaseSettings } from "./release.js";
import { siteSettings } from "./site.js";
import { described, patterns } from "./values.js";

const level = v.optional(v.picklist(["error", "warning", "off"]));

/** The content of `qlpress.yml`. Every key is optional, and defaults live with the code that uses them. */
export const configSchema = v.strictObject({
  rules: described("The severity of a rule's findings, or off.", v.strictObject(v.entriesFromList(RULE_IDS, level))),
  disable: described("Features that lint, check and the site leave alone.", v.array(v.picklist(FEATURE_NAMES))),
  ignore: patterns("Files and folders that every command skips."),
  allowedWords: described("Words that american-english accepts, in any case.", v.array(v.string())),
  gate: described(
    "When a pull request needs a change note.",
    v.strictObject({
      label: described("The label that waives the note.", v.string()),
      paths: patterns("Files that call for a note when they change."),
      exclude: patterns("Files that never call for a note."),
    }),
  ),
  notes: notesSettings,
  release: releaseSettings,
  library: librarySettings,
  guides: guidesSettings,
  preOne: described(
    "Whether a version below 1.0.0 rises one level less (lowered) or as its notes say (literal).",
    v.picklist(["lowered", "literal"]),
  ),
  site: siteSettings,
});

export type Config = v.InferOutput<typeof configSchema>;
