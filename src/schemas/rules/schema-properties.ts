import type { Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { startOf } from "../../text/input-fault.js";
import { nearest } from "../../text/nearest.js";
import { quote, series } from "../../text/phrasing.js";
import type { SourceFile } from "../../text/source-file.js";
import { parseProperties, type Property } from "../properties.js";
import { anyFileOf, PROPERTIES, renameOr, type Script } from "../script.js";
import { EXAMPLE } from "./example.js";

export interface ScriptProperties {
  readonly script: Script;
  /** Its `upgrade.properties`, if it has one. */
  readonly source: SourceFile | undefined;
}

/** A fault of one entry, at an offset in the file. */
type EntryFault = Pick<Fault, "problem" | "cure"> & { readonly offset: number; readonly severity?: "warning" };

const LEVELS = ["full", "backwards", "partial", "breaking"];
const SETTINGS = ["description", "compatibility"];
const CHOOSE_LEVEL =
  'Choose "full" (the same results as a new database), "backwards" (only new features may not work), ' +
  '"partial" (a new database gives better results) or "breaking" (some queries stop working).';
const DESCRIBE = "Say in a sentence what the script does.";
const CONTINUE_LINE = 'To continue the line above, end it with "\\". To write a comment, start it with "//".';

// Many real scripts name the source, "NAME.ql", in the place of the compiled query.
const RUN = /^run\s+(\S+\.ql)o?(?:\s+\w+)?$/;

/** What `schema prepare` writes for the author to fill in. */
export const SKELETON = `description: <INSERT DESCRIPTION HERE>\ncompatibility: ${LEVELS.join("|")}\n`;

const withProperties = (text: string) => ({ files: { [EXAMPLE.properties]: text }, beside: EXAMPLE.complete });

export const schemaProperties: Rule<ScriptProperties> = {
  id: "schema-properties",
  summary: "Each upgrade and downgrade has a description, a compatibility, and actions that can run.",
  reason:
    "CodeQL reads `upgrade.properties` only when it converts a database, which may be months after the script was " +
    "merged. A missing `compatibility`, a key that is given twice, and an action for something other than a `.rel` " +
    "file are warnings. [Schema scripts](../schemas.md#fill-in-the-scripts) has the format.",
  examples: [
    {
      title: "A script that is filled in",
      files: {
        [EXAMPLE.properties]: "description: Record arity\ncompatibility: partial\ncalls.rel: run calls.qlo\n",
        [`${EXAMPLE.upgrade}/calls.ql`]: "from @call id\nwhere calls(id)\nselect id, -1\n",
      },
      beside: EXAMPLE.complete,
    },
    { title: "The skeleton, as it was made", ...withProperties(SKELETON), finds: "error" },
    {
      title: "An action whose query is missing",
      ...withProperties("description: Record arity\ncompatibility: partial\ncalls.rel: run calls.qlo\n"),
      finds: "error",
    },
    { title: "No compatibility", ...withProperties("description: Record arity\n"), finds: "warning" },
  ],

  *check({ script, source }) {
    if (!source) {
      const cure = renameOr(script, PROPERTIES, 'Add that file, with a "description" and a "compatibility".');
      yield { ...startOf(anyFileOf(script)), severity: "error", problem: `The script has no ${PROPERTIES}.`, cure };
      return;
    }
    for (const { offset, ...fault } of entryFaults(parseProperties(source.text), script)) {
      yield { ...source.locate(offset), severity: "error", ...fault };
    }
  },
};

function* entryFaults(properties: readonly Property[], script: Script): Generator<EntryFault> {
  const seen = new Set<string>();
  let followsStray = false;
  for (const property of properties) {
    const { key, keyOffset: offset, value } = property;
    const setting = key.endsWith(".rel") ? undefined : nearest(key, SETTINGS, 3);
    // These are mostly the further lines of a long description, and so one fault together.
    const isStray = setting === undefined && !key.endsWith(".rel") && !isAction(value);
    if (isStray && !followsStray) yield { offset, problem: unknownKey(key), cure: CONTINUE_LINE };
    followsStray = isStray;
    if (isStray) continue;

    if (seen.has(key)) {
      yield { offset, severity: "warning", problem: `${quote(key)} is given twice.`, cure: "Keep one of the two." };
    }
    seen.add(setting ?? key);
    if (setting === undefined) yield* actionFaults(property, script);
    else if (setting !== key) yield { offset, problem: unknownKey(key), cure: `Write "${setting}".` };
    else yield* key === "description" ? descriptionFaults(property) : compatibilityFaults(property);
  }
  if (!seen.has("description")) yield { offset: 0, problem: 'The script has no "description".', cure: DESCRIBE };
  if (!seen.has("compatibility")) {
    yield { offset: 0, severity: "warning", problem: 'The script has no "compatibility".', cure: CHOOSE_LEVEL };
  }
}

function* descriptionFaults({ value, valueOffset: offset }: Property): Generator<EntryFault> {
  if (value === "") yield { offset, problem: "The description is empty.", cure: DESCRIBE };
  else if (/INSERT DESCRIPTION HERE/i.test(value)) {
    yield { offset, problem: "The description is still the placeholder.", cure: DESCRIBE };
  }
}

function* compatibilityFaults({ value, valueOffset: offset }: Property): Generator<EntryFault> {
  if (LEVELS.includes(value)) return;
  const guess = nearest(value, LEVELS);
  const problem =
    value === "" || value === LEVELS.join("|")
      ? "The compatibility has not been chosen."
      : `The compatibility ${quote(value)} is not ${series(LEVELS, "or")}.`;
  yield { offset, problem, cure: guess ? `Write "${guess}".` : CHOOSE_LEVEL };
}

function* actionFaults(property: Property, { entries }: Script): Generator<EntryFault> {
  const { key, keyOffset, value, valueOffset: offset } = property;
  if (!key.endsWith(".rel")) {
    yield { offset: keyOffset, severity: "warning", problem: unknownKey(key), cure: `Write ${quote(`${key}.rel`)}.` };
  }
  if (!isAction(value)) {
    const cure = 'Write "delete", "reorder TABLE.rel (COLUMNS) NAMES" or "run NAME.qlo [PREDICATE]".';
    yield { offset, problem: `${quote(value)} is not an action.`, cure };
  }
  const query = RUN.exec(value)?.[1];
  if (query !== undefined && !entries.includes(query)) {
    const queries = entries.filter((name) => name.endsWith(".ql"));
    const guess = nearest(query, queries);
    const cure = guess ? `Add it, or run ${quote(`${guess}o`)}.` : "Add that query, or correct the name.";
    yield { offset, problem: `The script's folder has no ${quote(query)}.`, cure };
  }
}

function isAction(value: string): boolean {
  return value === "delete" || /^reorder\s+\S/.test(value) || RUN.test(value);
}

function unknownKey(key: string): string {
  return `The key ${quote(key)} is not "description", "compatibility" or a table's ".rel" file.`;
}
