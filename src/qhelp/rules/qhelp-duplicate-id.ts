import type { Rule } from "../../findings/rule.js";
import { quote } from "../../text/phrasing.js";
import type { QueryMetadata } from "../metadata.js";
import { FOLDER, OVERVIEW, query, QUERY } from "./examples.js";

export interface SharedIds {
  /** Queries with the same id, in the order of their paths. */
  readonly groups: readonly (readonly QueryMetadata[])[];
  /** Whether this run is about a query. */
  inScope(query: QueryMetadata): boolean;
  /** False if the query had this id at the base of a branch already. */
  isNew(query: QueryMetadata): boolean;
}

export const qhelpDuplicateId: Rule<SharedIds> = {
  id: "qhelp-duplicate-id",
  summary: "No two queries of one language have the same `@id`.",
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
  *check({ groups, inScope, isNew }) {
    for (const sharers of groups) {
      for (const query of sharers.filter(inScope)) {
        // The id belongs to the first query, unless this run is about that one and not about another.
        const owner = query === sharers[0] ? sharers.find((each) => !inScope(each) && isNew(query)) : sharers[0];
        if (!owner) continue;
        yield {
          ...query.locate("id"),
          severity: "warning",
          problem: `${owner.path} has the id ${quote(query.id ?? "")} too.`,
          cure: "Give each query an id of its own.",
        };
      }
    }
  },
};
