import type { Rule } from "../../findings/rule.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/phrasing.js";
import type { QueryCatalog } from "../catalog.js";
import { patternOf, textsOf, type Condition } from "../suites/filter.js";
import { PACK_FILES, SUITE } from "./examples.js";

const suite = (text: string) => ({ files: { [SUITE]: text }, beside: PACK_FILES });
const NAMING_KEYS = new Map([
  ["id", "id"],
  ["query path", "path"],
  ["query filename", "file name"],
]);
/** Looking for a similar name among thousands of queries is too slow to do for thousands of values. */
const MOST_SUGGESTIONS = 20;

/** The resolver reports the files and folders that are missing. This finds the filters that name no query. */
export const suiteReference: Rule<{ catalog: QueryCatalog; conditions: readonly Condition[] }> = {
  id: "suite-reference",
  summary: "Each file, folder and query that a suite names exists, and no suites import each other.",
  reason:
    "Renaming a query leaves its old id or path in a filter, which then matches nothing: an excluded query starts to " +
    "run, or an included one stops. A pack outside the workspace cannot be listed, so the filters of a suite that " +
    "names one are not checked.",
  examples: [
    {
      title: "A pack outside the workspace",
      ...suite("- qlpack: codeql/java-queries\n- exclude:\n    id: java/xss\n"),
    },
    { title: "A file that is not there", ...suite("- query: Security/Zipslip.ql\n"), finds: "warning" },
    {
      title: "An id that no query has",
      ...suite("- queries: .\n- exclude:\n    id: java/zip-slip\n"),
      finds: "warning",
    },
    { title: "A suite that imports itself", ...suite("- import: suites/strict.qls\n"), finds: "warning" },
  ],
  *check({ catalog, conditions }) {
    for (const [key, noun] of NAMING_KEYS) {
      const values = conditions
        .flatMap((each) => (each.key === key ? each.values : []))
        .filter((each) => patternOf(each) === undefined);
      if (values.length === 0) continue;
      const queries = catalog.queries();
      const known = new Set(queries.flatMap((query) => textsOf(query, key)));
      for (const [index, { text, at }] of values.filter((value) => !known.has(value.text)).entries()) {
        const renamed = queries.find(({ previousIds }) => previousIds.includes(text))?.id;
        const meant = renamed ?? (index < MOST_SUGGESTIONS ? nearest(text, known, 2) : undefined);
        const cure = meant ? `Did you mean ${quote(meant)}?` : "Correct it, or remove it from the filter.";
        yield { ...at, severity: "warning", problem: `No query has the ${noun} ${quote(text)}.`, cure };
      }
    }
  },
};
