import type { Rule } from "../../findings/rule.js";
import { duplicateIdFaults, type SharedIds } from "../duplicate-ids.js";
import { PACK, PACK_FILES, query } from "./examples.js";

export const queryDuplicateId: Rule<SharedIds> = {
  id: "query-duplicate-id",
  summary: "No two queries of one language have the same `@id`, with or without help.",
  reason:
    "Code scanning knows a query by its id, so it mixes up the alerts of the two, and a suite cannot exclude one " +
    "without the other. The usual cause is a copied query. Where one of them has help, " +
    "[`qhelp-duplicate-id`](./qhelp.md#qhelp-duplicate-id) reports it instead. " +
    "Unless config has a setting for this rule, it takes the setting of that one.",
  examples: [
    {
      title: "A copy that kept the id of `ZipSlip.ql`",
      files: { [`${PACK}/Security/ZipSlipTar.ql`]: query("@name Tar Slip", "@id java/zipslip") },
      beside: PACK_FILES,
      finds: "warning",
    },
  ],
  check: duplicateIdFaults,
};
