import path from "node:path";
import type { Fault } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { startOf } from "../../text/input-fault.js";
import { count, series } from "../../text/phrasing.js";
import type { Chain, Step } from "../chain.js";
import { shortHash } from "../schema-file.js";
import { anyFileOf, OLD_SCHEMA, renameOr, targetsOf } from "../script.js";
import { EXAMPLE } from "./example.js";

/** A language's schema, and the scripts that lead to it and from it. */
export interface SchemaHistory {
  readonly language: string;
  /** The schema's file. */
  readonly schema: string;
  /** Its hash. */
  readonly current: string;
  /** In `check`, its hash at the merge base, if the branch changed it. */
  readonly previous: string | undefined;
  /** The version of the pack that holds it. */
  readonly version: string | undefined;
  readonly upgrades: Chain;
  readonly downgrades: Chain;
}

const BEFORE_FIRST_RELEASE = /^0\.0\.(0|1-)/;

export const schemaChain: Rule<SchemaHistory> = {
  id: "schema-chain",
  summary: "Every upgrade leads to the current schema, and the downgrades lead from it, with no gap.",
  reason:
    "CodeQL finds each step by the hash of a schema. One gap cuts off every older database, and even an edit to a " +
    "comment changes the hash. In `check`, a branch that changes a schema must bring both scripts. " +
    "[`schema prepare`](../schemas.md) makes them, and brings them up to date.",
  examples: [
    {
      title: "A change to the schema, with both scripts",
      base: EXAMPLE.previous,
      files: { ...EXAMPLE.current, ...EXAMPLE.scripts },
      beside: EXAMPLE.manifests,
    },
    {
      title: "A change with no scripts",
      base: EXAMPLE.previous,
      files: EXAMPLE.current,
      beside: EXAMPLE.manifests,
      finds: "error",
    },
    {
      title: "A comment that was added after the scripts were made",
      files: EXAMPLE.commented,
      beside: EXAMPLE.complete,
      finds: "error",
    },
  ],

  *check(history) {
    const { upgrades, downgrades } = history;
    const steps = [...upgrades.steps, ...downgrades.steps];
    yield* steps.flatMap((step) => folderFault(step, path.posix.basename(history.schema)) ?? []);
    // If a script lacks its new schema, the gap after it is not a second fault.
    if (steps.some((step) => step.to === undefined)) return;

    // A schema that has moved on from its scripts breaks both chains, but is one fault.
    const unscripted = changeWithoutScripts(history) ?? schemaWithoutScripts(history);
    yield* unscripted ? [unscripted] : [...upgradeGaps(history), ...downgradeGaps(history)];
  },
};

function error(file: string, problem: string, cure: string): Fault {
  return { ...startOf(file), severity: "error", problem, cure };
}

function folderFault(step: Step, schemaName: string): Fault | undefined {
  if (step.from === undefined) {
    const cure = renameOr(step, OLD_SCHEMA, "Add a copy of the schema that it starts from.");
    return error(anyFileOf(step), `The script has no ${OLD_SCHEMA}.`, cure);
  }
  if (step.to === undefined) {
    const targets = targetsOf(step, schemaName);
    const cure = renameOr(step, schemaName, "Add a copy of the schema that it leads to.");
    return targets.length === 0
      ? error(anyFileOf(step), `The script has no ${schemaName}.`, cure)
      : error(anyFileOf(step), `The script could lead to ${series(targets, "or")}.`, "Keep one of them.");
  }
  if (step.from === step.name) return undefined;
  const problem = `This file's hash is ${step.from}, which is not the name of its folder.`;
  return error(`${step.folder}/${OLD_SCHEMA}`, problem, "If the file was edited, restore it; else rename the folder.");
}

function changeWithoutScripts({
  language,
  schema,
  current,
  previous,
  version,
  upgrades,
  downgrades,
}: SchemaHistory): Fault | undefined {
  if (previous === undefined) return undefined;
  const missing = [
    ...(upgrades.leads(previous, current) ? [] : ["no upgrade leads from the base branch's version to this one"]),
    ...(downgrades.leads(current, previous) ? [] : ["no downgrade leads back to the base branch's version"]),
  ];
  if (missing.length === 0) return undefined;
  const problem = `The schema has changed, but ${missing.join(", and ")}.`;
  const fault = error(schema, problem, `Run "qlpress schema prepare --lang ${language}", and fill in the scripts.`);
  // Before a language's first release and first script, nobody has a database that needs one.
  const isNew = BEFORE_FIRST_RELEASE.test(version ?? "") && upgrades.steps.length + downgrades.steps.length === 0;
  return isNew ? { ...fault, severity: "warning" } : fault;
}

function schemaWithoutScripts({ language, schema, current, upgrades, downgrades }: SchemaHistory): Fault | undefined {
  const unreached = upgrades.steps.length > 0 && upgrades.endingAt(current).length === 0;
  const unleft = downgrades.steps.length > 0 && !downgrades.startingAt(current);
  const missing = [
    ...(unreached ? ["no upgrade leads to it"] : []),
    ...(unleft ? ["no downgrade starts from it"] : []),
  ];
  if (missing.length === 0) return undefined;
  const problem = `The schema's hash is ${shortHash(current)}, but ${missing.join(", and ")}.`;
  const cause = "Any edit changes the hash, even to a comment, a blank or the encoding.";
  return error(schema, problem, `${cause} Undo it, or run "qlpress schema prepare --lang ${language}".`);
}

/** Of the upgrades that never get to the current schema, only the last of each run is at fault. */
function* upgradeGaps({ current, upgrades }: SchemaHistory): Generator<Fault> {
  const walked = new Map<Step, Step>();
  for (const first of upgrades.steps) {
    for (let step = first; !walked.has(step) && step.to !== current;) {
      walked.set(step, first);
      const next = upgrades.startingAt(step.to);
      if (!next) {
        const problem = "This upgrade leads to a schema that is not the current one, and that no upgrade starts from.";
        yield error(
          step.target,
          problem,
          `Restore this file if it was edited, add the upgrade ${step.to}, or delete a script that was never merged.`,
        );
      } else if (walked.get(next) === first) {
        const problem = "This upgrade closes a loop, so it never leads to the current schema.";
        yield error(step.target, problem, "Make this file a copy of the next version of the schema.");
      }
      step = next ?? step;
    }
  }
}

/** Of the downgrades that the current schema never gets to, only the first of each run is at fault. */
function* downgradeGaps({ current, downgrades }: SchemaHistory): Generator<Fault> {
  const walked = new Set<Step>();
  downgrades.walk(current, walked);
  const isFirst = (step: Step): boolean => downgrades.endingAt(step.from ?? step.name).length === 0;
  // A loop has no first step, so all the others follow.
  for (const step of [...downgrades.steps.filter(isFirst), ...downgrades.steps]) {
    if (walked.has(step)) continue;
    const more = downgrades.walk(step.name, walked).length - 1;
    const others = more > 0 ? `, nor the ${count(more, "downgrade")} after it` : "";
    const problem = `The downgrades from the current schema do not reach this one${others}.`;
    const cure = "Add the downgrade that leads here, or delete this folder if its schema was never merged.";
    yield error(anyFileOf(step), problem, cure);
  }
}
