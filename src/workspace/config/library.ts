import * as v from "valibot";
import { described, patterns } from "./values.js";

export const librarySettings = described(
  "The library reference, and the libraries that guides are checked against.",
  v.strictObject({
    packs: described("Library packs, by name or folder, whose public modules get pages.", v.array(v.string())),
    modules: patterns("More .qll files that get pages. A pattern reaches into an internal folder only by naming it."),
    exclude: patterns("The .qll files that get no page."),
    guides: described(
      "For a pattern of guides, the language or library pack that they describe, or none. The first match counts.",
      v.record(v.pipe(v.string(), v.nonEmpty("A pattern cannot be empty")), v.string()),
    ),
  }),
);
