import path from "node:path";
import { Refusal } from "../findings/errors.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import type { Action } from "../workspace/plan.js";
import { Chain, type Step } from "./chain.js";
import type { Layout } from "./language.js";
import { SKELETON } from "./rules/schema-properties.js";
import type { Schema } from "./schema-file.js";
import { OLD_SCHEMA, PROPERTIES } from "./script.js";

/** What one script needs. */
export interface ScriptPlan {
  readonly actions: readonly Action[];
  /** Its `upgrade.properties`, and whether that will be a new skeleton. */
  readonly properties: { readonly path: string; readonly isNew: boolean };
}

/** Plans the upgrade from `previous` to `current` and the downgrade back, around whatever an earlier run has made. */
export function planScripts(files: WorkspaceFiles, layout: Layout, previous: Schema, current: Schema): ScriptPlan[] {
  const upgrades = Chain.read(files, layout.upgrades, layout.schema);
  const downgrades = Chain.read(files, layout.downgrades, layout.schema);
  const [upgrade, downgrade] = [upgrades.startingAt(previous.hash), downgrades.startingAt(current.hash)];

  // A folder's name is a hash, so each version has room for one upgrade and one downgrade.
  const taken = upgrades.startingAt(current.hash);
  if (taken) {
    throw new Refusal(
      `${layout.schema} is the same as an earlier version, which ${taken.folder} upgrades. ` +
        "Add a comment to the schema, so that it has a hash of its own.",
    );
  }
  if (upgrade && upgrades.startingAt(upgrade.to)) {
    if (upgrades.leads(previous.hash, current.hash) && downgrades.leads(current.hash, previous.hash)) return [];
    throw new Refusal(
      `The previous schema is not the latest that has scripts: more upgrades follow ${upgrade.folder}. ` +
        "Give --prev-hash the commit from just before this change to the schema.",
    );
  }

  // After one more edit to the schema, the downgrade that was made for the last draft has the wrong name.
  const draft = downgrades.startingAt(upgrade?.to);
  const outdated = draft?.to === previous.hash ? draft : undefined;
  const schemaName = path.posix.basename(layout.schema);
  return [
    planScript(layout.upgrades, schemaName, previous, current, upgrade),
    planScript(layout.downgrades, schemaName, current, previous, downgrade ?? outdated),
  ];
}

function planScript(
  parent: string,
  schemaName: string,
  from: Schema,
  to: Schema,
  existing: Step | undefined,
): ScriptPlan {
  const folder = path.posix.join(parent, from.hash);
  const write = (name: string, content: Buffer | string): Action => ({
    kind: "write",
    path: `${folder}/${name}`,
    content,
  });
  const isNew = !existing?.entries.includes(PROPERTIES);
  const actions: Action[] = [];
  if (existing && existing.folder !== folder) actions.push({ kind: "move", path: existing.folder, to: folder });
  if (existing?.from !== from.hash) actions.push(write(OLD_SCHEMA, from.content));
  if (existing?.to !== to.hash) actions.push(write(schemaName, to.content));
  if (isNew) actions.push(write(PROPERTIES, SKELETON));
  return { actions, properties: { path: `${folder}/${PROPERTIES}`, isNew } };
}
