import path from "node:path";
import { quote } from "../text/phrasing.js";
import { isSlipFor } from "../text/slips.js";
import type { WorkspaceFiles } from "../workspace/files.js";

export const OLD_SCHEMA = "old.dbscheme";
export const PROPERTIES = "upgrade.properties";

/** The folder that holds only a language's first schema. */
const INITIAL = "initial";

/** The folder of one upgrade or downgrade. */
export interface Script {
  readonly folder: string;
  readonly name: string;
  /** The names of its files. */
  readonly entries: readonly string[];
}

/** The scripts in a folder of upgrades or downgrades. A folder with none of a script's files is something else. */
export function listScripts(files: WorkspaceFiles, parent: string): Script[] {
  return files.entries(parent).flatMap((name) => {
    const folder = path.posix.join(parent, name);
    const entries = name === INITIAL || name.startsWith(".") ? [] : files.entries(folder);
    return entries.some(isScriptFile) ? [{ folder, name, entries }] : [];
  });
}

/** The files that could be the schema to which a script leads. Older scripts often have it under an older name. */
export function targetsOf({ entries }: Script, schemaName: string): string[] {
  return entries.includes(schemaName) ? [schemaName] : entries.filter((name) => isSchema(name) && name !== OLD_SCHEMA);
}

/** A file that exists, for a finding about the script as a whole. */
export function anyFileOf({ folder, entries }: Script): string {
  return `${folder}/${entries.includes(PROPERTIES) ? PROPERTIES : (entries.find(isSchema) ?? entries.find(isScriptFile))}`;
}

/** What to tell the author of a script that lacks a file. If one has nearly that name, it must be renamed. */
export function renameOr({ entries }: Script, wanted: string, otherwise: string): string {
  const slip = entries.find((entry) => isSlipFor(entry, wanted));
  return slip === undefined ? otherwise : `Rename ${quote(slip)} to ${wanted}.`;
}

function isScriptFile(name: string): boolean {
  return name === PROPERTIES || isSchema(name) || [PROPERTIES, OLD_SCHEMA].some((wanted) => isSlipFor(name, wanted));
}

function isSchema(name: string): boolean {
  return name.endsWith(".dbscheme");
}
