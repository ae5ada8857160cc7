import { faultOf, toFinding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { orUnreadable } from "../findings/unreadable-file.js";
import { InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Change } from "../workspace/change.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import type { Pack } from "../workspace/pack.js";
import { CONFIG_FILES } from "../workspace/root.js";
import type { Workspace } from "../workspace/workspace.js";
import { Changelog } from "./changelog.js";
import { historyOf, packsKeepHistory, type History } from "./history.js";
import { ownerFolderOf } from "./release-files.js";
import { changelogDrift } from "./rules/changelog-drift.js";
import { packManifest } from "./rules/pack-manifest.js";
import { versionMismatch } from "./rules/version-mismatch.js";
import { isVersionFile } from "./version-files.js";
import { versionGroups } from "./version-groups.js";

export const changelogsLinter: Linter = {
  rules: [changelogDrift, packManifest],
  async lint(workspace, scope) {
    const packs = scope.whole ? await workspace.packs() : touchedPacks(workspace, scope);
    const driftOf = (history: History) =>
      runRules([changelogDrift], {
        history,
        includes: scope.change ? touchedVersions(history, scope.change) : () => true,
      });
    return packs.flatMap((pack) => [
      ...runRules([packManifest], pack),
      ...(pack.version === undefined || !packsKeepHistory(workspace)
        ? []
        : orUnreadable(() => driftOf(historyOf(workspace, pack)))),
    ]);
  },
};

export const versionsLinter: Linter = {
  rules: [versionMismatch],
  async lint(workspace, scope) {
    if (!workspace.config.release) return [];
    const findings = await versionGroups(workspace).then(
      (groups) => runRules([versionMismatch], { workspace, groups }),
      (error: unknown) => {
        if (error instanceof InputFault) return [toFinding(versionMismatch.id, faultOf(error))];
        throw error;
      },
    );
    // A change to any one of these files can leave another behind.
    const hasVersion = (file: string): boolean =>
      CONFIG_FILES.some((name) => name === file) ||
      isVersionFile(workspace, file) ||
      /(pack\.yml|package\.json)$/.test(file);
    const isAffected = scope.change && [...scope.change.changed, ...scope.change.deleted].some(hasVersion);
    return findings.filter(({ file }) => isAffected || scope.includes(file));
  },
};

function touchedPacks(workspace: Workspace, scope: LintScope): Pack[] {
  const dirs = [...scope.files(), ...(scope.change?.deleted ?? [])].flatMap((file) => ownerFolderOf(file) ?? []);
  return [...new Set(dirs)].flatMap((dir) => workspace.packAt(dir) ?? []);
}

/** A pull request is checked for the versions whose text it changed, and not for older drift in the same pack. */
function touchedVersions(history: History, change: Change): (version: string) => boolean {
  const touched = new Set([...change.changed, ...change.deleted]);
  const isTouched = (version: string): boolean => touched.has(history.archivePath(version));
  if (!touched.has(history.changelogPath)) return isTouched;
  const source = change.before.readIfPresent(history.changelogPath, LIMITS.changelog);
  const base = source && new Changelog(source);
  return (version) => isTouched(version) || base?.find(version)?.text !== history.changelog?.find(version)?.text;
}
