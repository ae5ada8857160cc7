import { canAffectApi } from "../changes/revisions.js";
import type { RuleInfo } from "../findings/rule.js";
import { unreadableFile } from "../findings/unreadable-file.js";
import { GUIDE_TEXT } from "../guides/paths.js";
import { affectsNotes, couldBeNote, isNoteFile } from "../notes/paths.js";
import { ownerFolderOf } from "../changelogs/release-files.js";
import { canBreakOtherHelp, mayBeQueryOrHelp } from "../qhelp/relevant-files.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Change } from "../workspace/change.js";
import type { FeatureName } from "../workspace/config/features.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { unusedIgnore } from "./ignore/unused-ignore.js";

interface Feature {
  /** The name under which `--only` and config's `disable` know it. Several entries may share one. */
  readonly name: FeatureName;
  /** Whether a file that was named, changed or deleted is reason to load the linter. This must be cheap. */
  appliesTo(file: string, scope: LintScope, workspace: Workspace): boolean;
  /** Whether a change as a whole is such a reason. */
  appliesToChange?(change: Change, workspace: Workspace): boolean;
  load(): Promise<Linter>;
}

const isGuideText = (workspace: Workspace, file: string): boolean =>
  GUIDE_TEXT.test(file) && !isNoteFile(workspace, file);

/** Whether a file may have a comment that marks a table of queries, or that names a rule which must then run. */
function hasDirective({ files }: Workspace, file: string): boolean {
  if (!/\.(md|markdown|rst|qll|ya?ml)$/.test(file)) return false;
  const source = attempt(() => files.read(file, LIMITS.document));
  return !(source instanceof InputFault) && source.text.includes("qlpress-");
}

/** Everything that `lint` and `check` run. A new feature joins both with one entry here. */
export const FEATURES: readonly Feature[] = [
  {
    name: "notes",
    appliesTo: (file, scope, workspace) =>
      couldBeNote(workspace, file) || (scope.change !== undefined && affectsNotes(file)),
    load: async () => (await import("../notes/linter.js")).notesLinter,
  },

  {
    name: "notes",
    // Config can make any file require a note.
    appliesTo: (_file, scope) => scope.change !== undefined,
    load: async () => (await import("../notes/rules/note-required.js")).noteRequiredLinter,
  },

  {
    name: "changelogs",
    appliesTo: (file) => ownerFolderOf(file) !== undefined,
    load: async () => (await import("../changelogs/linter.js")).changelogsLinter,
  },

  {
    name: "changelogs",
    // A misspelled name can have any extension.
    appliesTo: () => true,
    load: async () => (await import("../workspace/misnamed.js")).fileNamesLinter,
  },

  {
    name: "changelogs",
    // Config can make any file a version file.
    appliesTo: (file, _scope, workspace) => workspace.config.release !== undefined && !isNoteFile(workspace, file),
    load: async () => (await import("../changelogs/linter.js")).versionsLinter,
  },

  {
    name: "changes",
    appliesTo: (file, scope, workspace) =>
      scope.change !== undefined && (canAffectApi(file) || isNoteFile(workspace, file)),
    load: async () => (await import("../changes/linter.js")).changesLinter,
  },

  {
    name: "queries",
    appliesTo: (file, _scope, workspace) =>
      (/\.(qls?|ya?ml|txt)$/i.test(file) && !isNoteFile(workspace, file)) || hasDirective(workspace, file),
    load: async () => (await import("../queries/linter.js")).queriesLinter,
  },

  {
    name: "qhelp",
    appliesTo: (file, _scope, workspace) => mayBeQueryOrHelp(workspace.files, file) || hasDirective(workspace, file),
    // A sample or an image can have any name.
    appliesToChange: (change, { files }) => canBreakOtherHelp(files, change),
    load: async () => (await import("../qhelp/linter.js")).qhelpLinter,
  },

  {
    name: "guides",
    // A guide can include or link to any file, so any change may break one.
    appliesTo: (file, scope, workspace) => scope.change !== undefined || isGuideText(workspace, file),
    load: async () => (await import("../guides/linter.js")).guidesLinter,
  },

  {
    name: "guides",
    appliesTo: (file, _scope, workspace) => file.endsWith(".qll") || isGuideText(workspace, file),
    load: async () => (await import("../guides/api/linter.js")).libraryLinter,
  },

  {
    name: "schemas",
    appliesTo: (file) => /\.dbschem|\.prop|grades?\/|pack\.yml$|\b[\da-f]{40}\//i.test(file),
    load: async () => (await import("../schemas/index.js")).schemasLinter,
  },
];

/** The rules that no feature owns, which every run applies. */
export const COMMON_RULES: readonly RuleInfo[] = [unreadableFile, unusedIgnore];

/** Every rule, each once. This loads all features. */
export async function loadAllRules(): Promise<RuleInfo[]> {
  const linters = await Promise.all(FEATURES.map((feature) => feature.load()));
  return [...new Set([...linters.flatMap((linter) => linter.rules), ...COMMON_RULES])];
}
