import path from "node:path";
import { runRules } from "../findings/rule.js";
import { orUnreadable } from "../findings/unreadable-file.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { historyOf } from "./history.js";
import { ownerFolderOf } from "./release-files.js";
import { changelogDrift } from "./rules/changelog-drift.js";
import { packManifest } from "./rules/pack-manifest.js";

export const changelogsLinter: Linter = {
  rules: [changelogDrift, packManifest],
  async lint(workspace, scope) {
    const packs = scope.whole ? await workspace.packs() : touchedPacks(workspace, scope);
    const findings = packs.flatMap((pack) => [
      ...runRules([packManifest], pack),
      ...(pack.version === undefined ? [] : orUnreadable(() => runRules([changelogDrift], historyOf(workspace, pack)))),
    ]);
    if (!scope.change) return findings;

    // A pull request answers for the versions whose files it touched, and not for older drift in the same pack.
    const { deleted } = scope.change;
    const archives = [...scope.files(), ...deleted].filter(
      (file) => path.posix.basename(path.posix.dirname(file)) === "released",
    );
    return findings.filter(
      ({ file, problem }) =>
        scope.includes(file) || archives.some((archive) => problem.includes(path.posix.basename(archive, ".md"))),
    );
  },
};

function touchedPacks(workspace: Workspace, scope: LintScope): Pack[] {
  const dirs = [...scope.files(), ...(scope.change?.deleted ?? [])].flatMap((file) => ownerFolderOf(file) ?? []);
  return [...new Set(dirs)].flatMap((dir) => workspace.packAt(dir) ?? []);
}
