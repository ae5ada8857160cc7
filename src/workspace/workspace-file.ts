import { InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { readYamlMapping } from "../text/yaml.js";
import type { WorkspaceFiles } from "./files.js";
import { matchesAny, tidyPattern } from "./globs.js";
import { WORKSPACE_FILE } from "./root.js";

/** What qlpress takes from `codeql-workspace.yml`. */
export interface WorkspaceFile {
  /** Patterns for the manifests of the workspace's packs. */
  readonly provide: readonly string[];
  provides(manifest: string): boolean;
  /** The policies by name. Their presence shows that the CodeQL CLI releases this workspace. */
  readonly versionPolicies: Readonly<Record<string, unknown>> | undefined;
}

const EVERY_PACK = ["**/qlpack.yml", "**/codeql-pack.yml"];

export function readWorkspaceFile(files: WorkspaceFiles): WorkspaceFile | undefined {
  const source = files.readIfPresent(WORKSPACE_FILE, LIMITS.settings);
  if (!source) return undefined;
  const yaml = readYamlMapping(source);
  const patterns = (key: string): string[] | undefined => {
    const value = yaml.data[key];
    if (value === undefined || value === null) return undefined;
    const list: unknown[] = [value].flat();
    if (list.every((item) => typeof item === "string")) return list.map(tidyPattern);
    const where = source.locate(yaml.valueSpan(key)?.start ?? 0);
    throw new InputFault("syntax", where, `"${key}" is not a list of patterns.`, 'Write each as - "*/qlpack.yml".');
  };

  const provide = (patterns("provide") ?? EVERY_PACK).filter((pattern) => !pattern.split("/").includes(".."));
  const [isProvided, isIgnored] = [matchesAny(provide), matchesAny(patterns("ignore") ?? [])];
  const policies = yaml.data["versionPolicies"];
  return {
    provide,
    provides: (manifest) => isProvided(manifest) && !isIgnored(manifest),
    versionPolicies: policies === undefined ? undefined : { ...(policies as object) },
  };
}
