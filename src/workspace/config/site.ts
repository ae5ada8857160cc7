import * as v from "valibot";
import { described } from "./values.js";

export const siteSettings = described(
  "The site that qlpress site builds.",
  v.strictObject({
    title: described("The name in the top bar and on the home page.", v.pipe(v.string(), v.nonEmpty())),
    description: described("The sentence under the title on the home page.", v.string()),
    base: described("The path that the site is served under, such as /docs/.", v.string()),
    sourceUrl: described(
      "The address that a file's path is appended to for a link to its source, or false for no such links.",
      v.union([
        v.pipe(v.string(), v.regex(/^https?:\/\/\S+$/, "It must start with https:// or http://")),
        v.literal(false),
      ]),
    ),
  }),
);
