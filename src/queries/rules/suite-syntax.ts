import type { Rule } from "../../findings/rule.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/phrasing.js";
import { patternOf, SPECIAL_KEYS, type Condition } from "../suites/filter.js";
import { KNOWN_VALUES, METADATA_KEYS } from "../vocabulary.js";
import { PACK_FILES, SUITE } from "./examples.js";

const suite = (text: string) => ({ files: { [SUITE]: `- queries: .\n${text}` }, beside: PACK_FILES });
const KEYS = [...SPECIAL_KEYS, ...METADATA_KEYS];

/** The reader of suites reports the faults in an instruction's shape. This finds the slips that CodeQL accepts. */
export const suiteSyntax: Rule<Condition> = {
  id: "suite-syntax",
  summary: "A suite is a YAML list of known instructions, each with a value of the right shape.",
  reason:
    "CodeQL refuses a suite with an unknown instruction. It accepts a filter with a misspelled key or value, which " +
    "then matches no query. [Queries and suites](../queries.md#instructions) lists the instructions.",
  examples: [
    {
      title: "A filter with two conditions",
      ...suite("- include:\n    kind: problem\n    precision: [high, very-high]\n"),
    },
    { title: "A misspelled instruction", ...suite("- exlude:\n    id: java/zipslip\n"), finds: "warning" },
    { title: "A repeated key", ...suite("- exclude:\n    kind: table\n    kind: graph\n"), finds: "warning" },
    { title: "A misspelled key", ...suite("- include:\n    tags contains: security\n"), finds: "warning" },
  ],
  *check({ key, at, values }) {
    const meantKey = KEYS.includes(key) ? undefined : nearest(key, KEYS, key.length > 6 ? 2 : 1);
    if (meantKey) {
      const problem = `No query has ${quote(key)}, so this filter matches none.`;
      yield { ...at, severity: "warning", problem, cure: `Did you mean "${meantKey}"?` };
    }
    const known = KNOWN_VALUES.get(key) ?? [];
    for (const value of values.filter((each) => patternOf(each) === undefined && !known.includes(each.text))) {
      const meant = nearest(value.text, known, 2);
      const problem = `${quote(value.text)} is not a known value of @${key}.`;
      if (meant) yield { ...value.at, severity: "warning", problem, cure: `Did you mean "${meant}"?` };
    }
  },
};
