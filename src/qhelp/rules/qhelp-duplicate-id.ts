import type { Rule } from "../../findings/rule.js";
import { duplicateIdFaults, type SharedIds } from "../../queries/duplicate-ids.js";
import { FOLDER, OVERVIEW, query, QUERY } from "./examples.js";

export const qhelpDuplicateId: Rule<SharedIds> = {
  id: "qhelp-duplicate-id",
  summary: "No two queries of one language have the same `@id`.",
  reason:
    "Alerts, changelogs and the site all know a query by its id, so one of the two would show the other's help. " +
    "The usual cause is a copied query. Where none of them has help, [`query-duplicate-id`](./queries.md#query-duplicate-id) reports it.",
  examples: [
    {
      title: "A copy that kept the id of `ZipSlip.ql`",
      files: { [`${FOLDER}/ZipSlipTar.ql`]: query("@name Tar Slip", "@id java/zipslip") },
      beside: { ...QUERY, [`${FOLDER}/ZipSlip.qhelp`]: OVERVIEW, [`${FOLDER}/ZipSlipTar.qhelp`]: OVERVIEW },
      finds: "warning",
    },
  ],
  check: duplicateIdFaults,
};
