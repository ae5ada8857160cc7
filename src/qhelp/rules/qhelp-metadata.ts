import type { Rule } from "../../findings/rule.js";
import type { QueryMetadata } from "../../queries/metadata.js";
import { series } from "../../text/phrasing.js";
import { FOLDER, OVERVIEW, query } from "./examples.js";

export const qhelpMetadata: Rule<QueryMetadata> = {
  id: "qhelp-metadata",
  summary: "A query that has help has a `@name` and an `@id`.",
  reason: "The name is the title of the help. The id is its address on the site, and its rule's id in SARIF.",
  examples: [
    {
      title: "A query with help and no id",
      files: { [`${FOLDER}/ZipSlip.ql`]: query("@name Zip Slip") },
      beside: { [`${FOLDER}/ZipSlip.qhelp`]: OVERVIEW },
      finds: "warning",
    },
  ],
  *check(metadata) {
    const missing = (["name", "id"] as const).filter((key) => metadata[key] === undefined);
    if (!missing[0]) return;
    const tags = missing.map((key) => `@${key}`);
    yield {
      ...metadata.locate(missing[0]),
      severity: "warning",
      problem: `The query has help, but no ${series(tags, "or")}.`,
      cure: `Give ${series(tags, "and")}, spelled exactly so, in the /** */ comment at the top of the file.`,
    };
  },
};
