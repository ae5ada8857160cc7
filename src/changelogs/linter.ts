import { runRules } from "../findings/rule.js";
import { orUnreadable } from "../findings/unreadable-file.js";
import { LIMITS } from "../text/limits.js";
import type { Change } from "../workspace/change.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { sectionsOf } from "./changelog.js";
import { historyOf, type History } from "./history.js";
import { ownerFolderOf } from "./release-files.js";
import { changelogDrift } from "./rules/changelog-drift.js";
import { packManifest } from "./rules/pack-manifest.js";

export const changelogsLinter: Linter = {
  rules: [changelogDrift, packManifest],
  async lint(workspace, scope) {
    const packs = scope.whole ? await workspace.packs() : touchedPacks(workspace, scope);
    const driftOf = (history: History) =>
      runRules([changelogDrift], {
        history,
        concerns: scope.change ? touchedVersions(history, scope.change) : () => true,
      });
    return packs.flatMap((pack) => [
      ...runRules([packManifest], pack),
      ...(pack.version === undefined ? [] : orUnreadable(() => driftOf(historyOf(workspace, pack)))),
    ]);
  },
};

function touchedPacks(workspace: Workspace, scope: LintScope): Pack[] {
  const dirs = [...scope.files(), ...(scope.change?.deleted ?? [])].flatMap((file) => ownerFolderOf(file) ?? []);
  return [...new Set(dirs)].flatMap((dir) => workspace.packAt(dir) ?? []);
}

/** A pull request answers for the versions whose text it touched, and not for older drift in the same pack. */
function touchedVersions(history: History, change: Change): (version: string) => boolean {
  const touched = new Set([...change.changed, ...change.deleted]);
  const base = touched.has(history.changelogPath)
    ? change.readBase(history.changelogPath, LIMITS.document)
    : history.changelog;
  const [before, now] = [base ? sectionsOf(base) : [], history.sections].map(
    (sections) => new Map(sections.map(({ version, text }) => [version, text])),
  );
  return (version) => touched.has(history.archivePath(version)) || before?.get(version) !== now?.get(version);
}
