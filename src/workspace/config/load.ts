import { LIMITS } from "../../text/limits.js";
import { readYamlMapping } from "../../text/yaml.js";
import type { WorkspaceFiles } from "../files.js";
import { CONFIG_FILES } from "../root.js";
import type { Config } from "./schema.js";

export type { Config };

/** The workspace's config. The schema is loaded only where there is something to check. */
export async function loadConfig(files: WorkspaceFiles): Promise<Config> {
  const file = CONFIG_FILES.find((name) => files.kind(name) !== undefined);
  if (file === undefined) return {};
  const source = files.read(file, LIMITS.settings);
  const yaml = readYamlMapping(source);
  if (Object.keys(yaml.data).length === 0) return {};
  const { validateConfig } = await import("./validate.js");
  return validateConfig(source, yaml);
}
