import type { RuleInfo } from "../../findings/rule.js";
import { FOLDER, help, QUERY } from "./examples.js";

const PAGE = `${FOLDER}/ZipSlip.qhelp`;

/** The reader reports this rule as it follows each `src`. */
export const qhelpSource: RuleInfo = {
  id: "qhelp-source",
  summary: "Each include, sample and image exists inside the workspace, and no includes form a cycle.",
  reason:
    "Renaming or deleting a sample breaks a page that the change never touched. A path is relative to the file " +
    "that holds it. One that leaves the workspace is never read, since a preview would publish what it found there.",
  examples: [
    {
      title: "A sample that is not there",
      files: { [PAGE]: help('<example><sample src="examples/Unzip.java"/></example>') },
      beside: QUERY,
      finds: "error",
    },
    {
      title: "Two files that include each other",
      files: {
        [PAGE]: help('<include src="Archives.inc.qhelp"/>'),
        [`${FOLDER}/Archives.inc.qhelp`]: help('<include src="ZipSlip.qhelp"/>'),
      },
      beside: QUERY,
      finds: "error",
    },
  ],
};
