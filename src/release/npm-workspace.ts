import path from "node:path";
import { InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { isMapping, readYamlMapping } from "../text/yaml.js";
import { matchesExactly, tidyPattern } from "../workspace/globs.js";
import { NPM_MANIFEST, readPack, type Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";

/** The packages of an npm workspace that have no notes folder, with its root. They are never released, but may require a pack. */
export function otherNpmPackages(workspace: Workspace, packs: readonly Pack[]): Pack[] {
  const patterns = packs.some(({ format }) => format === "npm") ? memberPatterns(workspace) : [];
  if (patterns.length === 0) return [];
  const matches = (list: string[]) => matchesExactly(list.map(tidyPattern));
  const isListed = matches(patterns.filter((pattern) => !pattern.startsWith("!")));
  const isExcluded = matches(patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)));
  const isMember = (dir: string): boolean => dir === "." || (isListed(dir) && !isExcluded(dir));
  return workspace
    .list()
    .filter((file) => path.posix.basename(file) === NPM_MANIFEST && isMember(path.posix.dirname(file)))
    .filter((file) => !packs.some(({ manifestPath }) => manifestPath === file))
    .map((file) => {
      const member = readPack(workspace.files, file);
      if (member.manifest instanceof InputFault) throw member.manifest;
      return member;
    });
}

/** npm and Yarn list the members in `package.json`, and pnpm in a file of its own. */
function memberPatterns({ files }: Workspace): string[] {
  const read = (file: string) => {
    const source = files.readIfPresent(file, LIMITS.settings);
    return source && readYamlMapping(source).data;
  };
  const listed = read("pnpm-workspace.yaml") ?? read(NPM_MANIFEST)?.["workspaces"];
  return [isMapping(listed) ? listed["packages"] : listed].flat().filter((pattern) => typeof pattern === "string");
}
