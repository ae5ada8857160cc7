import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { readYamlMapping } from "../text/yaml.js";
import type { WorkspaceFiles } from "../workspace/files.js";

/** The keys of a YAML or JSON file. One that is missing or broken has none, and `init` leaves it as it is. */
export function readYaml(files: WorkspaceFiles, file: string): Readonly<Record<string, unknown>> {
  const yaml = attempt(() => readYamlMapping(files.read(file, LIMITS.settings)));
  return yaml instanceof InputFault ? {} : yaml.data;
}
