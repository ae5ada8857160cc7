import path from "node:path";
import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { orUnreadable } from "../findings/unreadable-file.js";
import { LIMITS } from "../text/limits.js";
import { isSlipFor } from "../text/slips.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import { fileName, type Misnamed } from "../workspace/misnamed.js";
import { isWithin } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { Chain } from "./chain.js";
import { findLanguages, layoutOf, type Language } from "./language.js";
import { schemaIn } from "./previous.js";
import { schemaChain } from "./rules/schema-chain.js";
import { schemaProperties } from "./rules/schema-properties.js";
import { readSchema } from "./schema-file.js";
import { listScripts, PROPERTIES, type Script } from "./script.js";

/** Whether the run is about a file, or anything in a folder. */
type Touches = (fileOrFolder: string) => boolean;

export const schemasLinter: Linter = {
  rules: [schemaChain, schemaProperties, fileName],

  async lint(workspace, scope) {
    const touched = scope.whole ? undefined : [...scope.files(), ...(scope.change?.deleted ?? [])];
    const touches: Touches = (place) => touched?.some((file) => isWithin(file, place)) ?? true;
    const languages = await findLanguages(workspace);
    return languages.flatMap((language) => orUnreadable(() => lintLanguage(workspace, language, scope, touches)));
  },
};

function lintLanguage(workspace: Workspace, language: Language, { change }: LintScope, touches: Touches): Finding[] {
  const { files } = workspace;
  const { manifestPath, version } = language.pack;
  const layout = layoutOf(workspace, language);
  const misnamed = [layout.upgrades, layout.downgrades].flatMap((folder) => misnamedScripts(files, folder));
  const places = [manifestPath, layout.schema, layout.upgrades, layout.downgrades, ...misnamed.map(({ file }) => file)];
  if (!places.some(touches)) return [];
  const slips = misnamed.flatMap((each) => runRules([fileName], { ...each, files }));

  const upgrades = Chain.read(files, layout.upgrades, layout.schema);
  const downgrades = Chain.read(files, layout.downgrades, layout.schema);
  const scripts = [...upgrades.steps, ...downgrades.steps];
  const mayHaveChanged = change && (touches(layout.schema) || touches(manifestPath));
  const base = mayHaveChanged ? schemaIn(change.before, layout.schema, manifestPath)?.hash : undefined;
  if (scripts.length === 0 && base === undefined) return slips;

  const current = readSchema(files, layout.schema).hash;
  const previous = base === current ? undefined : base;
  const history = { language: language.name, schema: layout.schema, current, previous, version, upgrades, downgrades };
  return [
    ...slips,
    ...runRules([schemaChain], history),
    ...scripts.filter(({ folder }) => touches(folder)).flatMap((script) => lintProperties(workspace, script)),
  ];
}

/** The folders of scripts that are not read, since they have nearly the name of `wanted`, which does not exist. */
function misnamedScripts(files: WorkspaceFiles, wanted: string): Misnamed[] {
  const [parent, name] = [path.posix.dirname(wanted), path.posix.basename(wanted)];
  return (files.kind(wanted) ? [] : files.entries(parent))
    .filter((entry) => isSlipFor(entry, name))
    .map((entry) => ({ file: path.posix.join(parent, entry), wanted: name, loss: "its scripts are not checked" }))
    .filter(({ file }) => listScripts(files, file).length > 0);
}

function lintProperties({ files }: Workspace, script: Script): Finding[] {
  return orUnreadable(() => {
    const file = path.posix.join(script.folder, PROPERTIES);
    const source = script.entries.includes(PROPERTIES) ? files.read(file, LIMITS.settings) : undefined;
    return runRules([schemaProperties], { script, source });
  });
}
