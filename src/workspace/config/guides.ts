import * as v from "valibot";
import { described } from "./values.js";

export const guidesSettings = described(
  "Guides in reStructuredText or Markdown.",
  v.strictObject({
    folder: described(
      "The folder of the guides, from the workspace root. By default docs/codeql, or else docs.",
      v.pipe(v.string(), v.nonEmpty("The folder cannot be empty")),
    ),
  }),
);
