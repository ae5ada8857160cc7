import path from "node:path";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { readYamlMapping } from "../text/yaml.js";
import type { Change } from "../workspace/change.js";
import { matchesAny, tidyPattern } from "../workspace/globs.js";
import type { Workspace } from "../workspace/workspace.js";
import { archiveFolder } from "./paths.js";

/** Whether a branch is a release, which needs no note for the `sources` that it changes. */
export function isReleaseBranch(workspace: Workspace, change: Change, sources: readonly string[]): boolean {
  const { changelog, versionFiles = [] } = workspace.config.release ?? {};
  const changed = new Set(change.changed.map((file) => file.toLowerCase()));
  const changes = (file: string): boolean => changed.has(tidyPattern(file).toLowerCase());

  // A release moves the notes into a changelog, so the notes of the branch's own code may be gone already.
  const archivesNotes = change.added.some((file) => {
    const dir = path.posix.join(file, "../../..");
    const isArchived = path.posix.dirname(file) === archiveFolder({ dir });
    return isArchived && changes(path.posix.join(dir, "CHANGELOG.md")) && workspace.packAt(dir);
  });
  if (archivesNotes) return true;
  const isVersionFile = matchesAny(versionFiles.flatMap(({ files }) => files));
  return ((changelog && changes(changelog)) || sources.every(isVersionFile)) && changesVersion(workspace, change);
}

function changesVersion(workspace: Workspace, change: Change): boolean {
  return change.changed.some((file) => {
    const pack = workspace.packFor(file);
    if (pack?.manifestPath !== file || pack.manifest instanceof InputFault) return false;
    const before = attempt(() => {
      const source = change.before.readIfPresent(file, LIMITS.settings);
      return source && readYamlMapping(source).data;
    });
    return before && !(before instanceof InputFault) && before["version"] !== pack.manifest.data["version"];
  });
}
