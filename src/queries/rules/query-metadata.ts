import type { Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { nearest } from "../../text/nearest.js";
import { quote, series } from "../../text/phrasing.js";
import type { MetadataEntry } from "../metadata.js";
import type { Query } from "../query.js";
import { ALERT_KINDS, intendedKey, KNOWN_VALUES } from "../vocabulary.js";
import { MANIFEST, QUERY, query } from "./examples.js";

type Words = Pick<Fault, "problem" | "cure">;

const ID = /^[a-z\d]+(?:[/._-]+[a-z\d]+)*$/;
const SCORE = /^(?:10(?:\.0+)?|\d(?:\.\d+)?)$/;
const SINGLE_KEYS = ["id", "kind", "precision", "problem.severity", "security-severity"];
/** The tags of the style guide that suites select by. */
const USUAL_TAGS = ["security", "maintainability", "reliability", "readability", "correctness", "experimental"];

const example = (...tags: string[]) => ({
  files: { [QUERY]: query("@id java/zipslip", "@kind problem", ...tags) },
  beside: MANIFEST,
});

export const queryMetadata: Rule<Query> = {
  id: "query-metadata",
  summary: "A query's metadata has known names and values.",
  reason:
    "Suites select queries by their metadata, and compare it as text. A slip in `@precision` or `@tags` takes a query " +
    "out of code scanning with no error. Without `@security-severity`, a security alert gets no level such as High; " +
    "experimental and deprecated queries do not need one. Queries in test packs are not checked.",
  examples: [
    {
      title: "A security query",
      ...example("@precision high", "@security-severity 7.5", "@tags security external/cwe/cwe-022"),
    },
    { title: "An unknown precision", ...example("@precision very high"), finds: "warning" },
    { title: "A misspelled name", ...example("@precison high"), finds: "warning" },
    { title: "A security query with no score", ...example("@tags security"), finds: "warning" },
    { title: "A malformed CWE tag", ...example("@tags external/cwe/CWE-022"), finds: "warning" },
  ],
  *check(subject) {
    const entries = subject.entries();
    for (const entry of entries) {
      for (const words of entryFaults(entry, subject)) yield { ...entry.at, severity: "warning", ...words };
    }
    const { kind = "", tags, isExperimental, isDeprecated } = subject;
    const hasScore = entries.some(({ key, value }) => intendedKey(key, value) === "security-severity");
    if (ALERT_KINDS.includes(kind) && tags.includes("security") && !hasScore && !isExperimental && !isDeprecated) {
      const problem = "The query has the tag security, but no @security-severity.";
      yield { ...subject.locate("tags"), severity: "warning", problem, cure: "Add a score from 0.0 to 10.0." };
    }
  },
};

function* entryFaults({ key, value }: MetadataEntry, { properties }: Query): Iterable<Words> {
  const meantKey = intendedKey(key, value) ?? key;
  const known = KNOWN_VALUES.get(key);
  if (meantKey !== key && !properties.has(meantKey)) {
    yield { problem: `CodeQL does not know ${quote(`@${key}`)}.`, cure: `Did you mean @${meantKey}?` };
  } else if (SINGLE_KEYS.includes(key) && value !== properties.get(key)) {
    yield { problem: `The query has a second @${key}, with another value.`, cure: "Keep one of them." };
  } else if (known && !known.includes(value)) {
    const meant = nearest(value, known, 2) ?? known.find((each) => value.startsWith(`${each} `));
    const usual = key === "kind" ? ["problem", "path-problem", "metric", "diagnostic", "table", "graph"] : known;
    const cure = meant ? `Did you mean "${meant}"?` : `Use ${series(usual, "or")}.`;
    yield { problem: `${quote(value)} is not a known value of @${key}.`, cure };
  } else if (key === "security-severity" && !SCORE.test(value)) {
    yield { problem: `${quote(value)} is not a @security-severity.`, cure: "Give a score from 0.0 to 10.0." };
  } else if (key === "id" && !ID.test(value)) {
    const cure = 'Use lowercase letters and digits, joined by "/" or "-", as in java/zip-slip.';
    yield { problem: `${quote(value)} is not a well-formed @id.`, cure };
  } else if (key === "tags") {
    yield* value.split(" ").flatMap((tag) => tagFault(tag) ?? []);
  }
}

function tagFault(tag: string): Words | undefined {
  const [isCwe, number] = /^(?:\w+\/)*cwe(?:[/_-]*cwe)?[/_-]*(\d+|$)|^external\/cwe\b/i.exec(tag) ?? [];
  if (isCwe && !/^external\/cwe\/cwe-\d+$/.test(tag)) {
    const cure = `Write it as external/cwe/cwe-${(number || "79").padStart(3, "0")}, with white space between tags.`;
    return { problem: `${quote(tag)} is not a well-formed CWE tag.`, cure };
  }
  if (/[,;]/.test(tag))
    return { problem: `${quote(tag)} is read as one tag.`, cure: "Separate tags with white space only." };
  const meant = USUAL_TAGS.includes(tag) ? undefined : nearest(tag, USUAL_TAGS, 2);
  return meant ? { problem: `The tag ${quote(tag)} looks misspelled.`, cure: `Did you mean "${meant}"?` } : undefined;
}
