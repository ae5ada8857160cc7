import type { Rule } from "../../findings/rule.js";
import { groupBy } from "../../text/ordering.js";
import { quote } from "../../text/phrasing.js";
import type { QueryMetadata } from "../metadata.js";
import { FOLDER, OVERVIEW, query, QUERY } from "./examples.js";

interface Queries {
  readonly queries: readonly QueryMetadata[];
  /** Whether this run is about a query. */
  readonly inScope: (path: string) => boolean;
}

export const qhelpDuplicateId: Rule<Queries> = {
  id: "qhelp-duplicate-id",
  summary: "No two queries have the same `@id`.",
  reason:
    "Alerts, changelogs and the site all know a query by its id, so one of the two would show the other's help. " +
    "The usual cause is a copied query. A query without help counts if its pack has a version and is not a test pack.",
  examples: [
    {
      title: "A copy that kept the id of `ZipSlip.ql`",
      files: { [`${FOLDER}/ZipSlipTar.ql`]: query("@name Tar Slip", "@id java/zipslip") },
      beside: { ...QUERY, [`${FOLDER}/ZipSlip.qhelp`]: OVERVIEW, [`${FOLDER}/ZipSlipTar.qhelp`]: OVERVIEW },
      finds: "warning",
    },
  ],
  *check({ queries, inScope }) {
    for (const [id, sharers] of groupBy(queries, (each) => each.id)) {
      // The id belongs to a query that this run is not about, if there is one.
      const owner = sharers.find(({ path }) => !inScope(path)) ?? sharers[0];
      if (id === undefined || !owner) continue;
      for (const sharer of sharers.filter((each) => each !== owner && inScope(each.path))) {
        yield {
          ...sharer.locate("id"),
          severity: "warning",
          problem: `${owner.path} has the id ${quote(id)} too.`,
          cure: "Give each query an id of its own.",
        };
      }
    }
  },
};
