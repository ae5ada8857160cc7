import path from "node:path";
import { groupBy } from "../text/ordering.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { readSchema } from "./schema-file.js";
import { listScripts, OLD_SCHEMA, targetsOf, type Script } from "./script.js";

/** A script as a step from one version of the schema to another. An end is undefined where its file is missing. */
export interface Step extends Script {
  /** The hash of its `old.dbscheme`. */
  readonly from: string | undefined;
  /** The hash of `target`. */
  readonly to: string | undefined;
  /** Where its other schema is, or belongs. */
  readonly target: string;
}

/** All of a language's upgrades, or all of its downgrades. */
export class Chain {
  private readonly byStart = new Map<string | undefined, Step>();
  private readonly byEnd: Map<string | undefined, Step[]>;

  constructor(readonly steps: readonly Step[]) {
    // A step is found by its content and by its name, so that a mismatch of the two does not also break the chain.
    for (const step of steps) this.byStart.set(step.from ?? step.name, step);
    for (const step of steps) this.byStart.set(step.name, step);
    this.byEnd = groupBy(steps, (step) => step.to);
  }

  static read(files: WorkspaceFiles, parent: string, schema: string): Chain {
    const schemaName = path.posix.basename(schema);
    const steps = listScripts(files, parent).map((script) => {
      const targets = targetsOf(script, schemaName);
      const target = `${script.folder}/${targets[0] ?? schemaName}`;
      const old = `${script.folder}/${OLD_SCHEMA}`;
      const from = script.entries.includes(OLD_SCHEMA) ? readSchema(files, old).hash : undefined;
      return { ...script, from, to: targets.length === 1 ? readSchema(files, target).hash : undefined, target };
    });
    return new Chain(steps);
  }

  startingAt(hash: string | undefined): Step | undefined {
    return this.byStart.get(hash);
  }

  endingAt(hash: string): readonly Step[] {
    return this.byEnd.get(hash) ?? [];
  }

  /** The steps that a database of this version takes, up to the first that is in `walked`. Each is added to that. */
  walk(hash: string, walked = new Set<Step>()): Step[] {
    const taken: Step[] = [];
    for (let step = this.startingAt(hash); step && !walked.has(step); step = this.startingAt(step.to)) {
      walked.add(step);
      taken.push(step);
    }
    return taken;
  }

  leads(from: string, to: string): boolean {
    return this.walk(from).some((step) => step.to === to);
  }
}
