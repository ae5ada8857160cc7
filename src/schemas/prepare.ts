import { stringify } from "yaml";
import { UsageError } from "../findings/errors.js";
import { quote } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";
import type { Action } from "../workspace/plan.js";
import type { Workspace } from "../workspace/workspace.js";
import { compareSchemas, type SchemaDifference } from "./differences.js";
import { findLanguage, layoutOf, type Language } from "./language.js";
import { schemaAt } from "./previous.js";
import { planScripts, type ScriptPlan } from "./plan-scripts.js";
import { readSchema, type Schema } from "./schema-file.js";

/** What `schema prepare` would do. */
export interface SchemaPlan {
  /** The schema's file. */
  readonly schema: string;
  /** How it compares with the previous version. A new schema has none, and so needs no scripts. */
  readonly state: "changed" | "unchanged" | "new";
  readonly differences: readonly SchemaDifference[];
  readonly actions: readonly Action[];
  /** The `upgrade.properties` of the upgrade and of the downgrade. */
  readonly properties: readonly ScriptPlan["properties"][];
}

/** Plans the upgrade and the downgrade between a language's schema at the commit `ref` and in the working tree. */
export async function planSchemaScripts(workspace: Workspace, languageName: string, ref: string): Promise<SchemaPlan> {
  const language = await findLanguage(workspace, languageName);
  const layout = layoutOf(workspace, language);
  const { schema } = layout;
  const current = readSchema(workspace.files, schema);
  const previous = schemaAt(workspace.git, commitOf(workspace, ref), schema, language.pack.manifestPath);
  if (!previous || previous.hash === current.hash) {
    return { schema, state: previous ? "unchanged" : "new", differences: [], actions: [], properties: [] };
  }

  const text = ({ content }: Schema): string => SourceFile.fromBytes(schema, content).text;
  const differences = compareSchemas(text(previous), text(current));
  const scripts = planScripts(workspace.files, layout, previous, current);
  const actions = scripts.flatMap((script) => script.actions);
  if (workspace.files.kind(layout.downgradesManifest) === undefined) {
    actions.push({ kind: "write", path: layout.downgradesManifest, content: downgradesManifest(language) });
  }
  return { schema, state: "changed", differences, actions, properties: scripts.map((script) => script.properties) };
}

function commitOf({ git, root }: Workspace, ref: string): string {
  if (!git.inRepository)
    throw new UsageError(`The previous schema comes from git, but ${root} is not in a repository.`);
  const { status, stdout } = git.run(["rev-parse", "--verify", "--quiet", "--end-of-options", `${ref}^{commit}`]);
  if (status === 0) return stdout.toString().trim();
  throw new UsageError(
    `There is no commit ${quote(ref)}. Fetch it, or give --prev-hash another branch, tag or commit.`,
  );
}

/** CodeQL finds downgrades only in a pack. */
function downgradesManifest({ name, pack }: Language): string {
  const scope = /^[\w-]+\//.exec(pack.name)?.[0] ?? "";
  return stringify({ name: `${scope}${name}-downgrades`, library: true, downgrades: "." });
}
