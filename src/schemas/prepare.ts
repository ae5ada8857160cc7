import { stringify } from "yaml";
import { SourceFile } from "../text/source-file.js";
import type { Action } from "../workspace/plan.js";
import { filesAt } from "../workspace/revision.js";
import type { Workspace } from "../workspace/workspace.js";
import { compareSchemas, type SchemaDifference } from "./differences.js";
import { findLanguage, layoutOf, type Language } from "./language.js";
import { previousCommit, schemaIn } from "./previous.js";
import { planScripts, type ScriptPlan } from "./plan-scripts.js";
import { readSchema, type Schema } from "./schema-file.js";

/** What `schema prepare` would do. */
export interface SchemaPlan {
  /** The schema's file. */
  readonly schema: string;
  /** The branch or commit that has the previous version. */
  readonly since: string;
  /** How it compares with the previous version. A new schema has none, and so needs no scripts. */
  readonly state: "changed" | "unchanged" | "new";
  readonly differences: readonly SchemaDifference[];
  readonly actions: readonly Action[];
  /** The `upgrade.properties` of the upgrade and of the downgrade. */
  readonly properties: readonly ScriptPlan["properties"][];
}

/** Plans both scripts between a language's schema at `ref`, by default the base branch, and in the working tree. */
export async function planSchemaScripts(workspace: Workspace, languageName: string, ref?: string): Promise<SchemaPlan> {
  const language = await findLanguage(workspace, languageName);
  const layout = layoutOf(workspace, language);
  const { schema } = layout;
  const current = readSchema(workspace.files, schema);
  const { name: since, commit } = previousCommit(workspace.git, ref);
  const previous = schemaIn(filesAt(workspace, commit), schema, language.pack.manifestPath);
  if (!previous || previous.hash === current.hash) {
    return { schema, since, state: previous ? "unchanged" : "new", differences: [], actions: [], properties: [] };
  }

  const text = ({ content }: Schema): string => SourceFile.fromBytes(schema, content).text;
  const differences = compareSchemas(text(previous), text(current));
  const scripts = planScripts(workspace.files, layout, previous, current);
  const actions = scripts.flatMap((script) => script.actions);
  if (workspace.files.kind(layout.downgradesManifest) === undefined) {
    actions.push({ kind: "write", path: layout.downgradesManifest, content: downgradesManifest(language) });
  }
  return {
    schema,
    since,
    state: "changed",
    differences,
    actions,
    properties: scripts.map((script) => script.properties),
  };
}

/** CodeQL finds downgrades only in a pack. */
function downgradesManifest({ name, pack }: Language): string {
  const scope = /^[\w-]+\//.exec(pack.name)?.[0] ?? "";
  return stringify({ name: `${scope}${name}-downgrades`, library: true, downgrades: "." });
}
