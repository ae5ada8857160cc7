import { GUIDE_TEXT } from "../guides/paths.js";
import { homeFolderOf, mayBeNote } from "../notes/paths.js";
import { ownerFolderOf } from "../changelogs/release-files.js";
import type { FeatureName, Linter, LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";

interface Feature {
  /** The name under which `--only` and config's `disable` know it. Several entries may share one. */
  readonly name: FeatureName;
  /** Whether a file that was named, changed or deleted is reason to load the linter. This must be cheap. */
  concerns(file: string, scope: LintScope, workspace: Workspace): boolean;
  /** Whether it needs no listing of the whole workspace, and so can run while git makes one. */
  readonly goesByPack?: boolean;
  load(): Promise<Linter>;
}

const isNote = (file: string): boolean => homeFolderOf(file) !== undefined;
const isGuideText = (file: string): boolean => GUIDE_TEXT.test(file) && !isNote(file);

/** Everything that `lint` and `check` run. A new feature joins both with one entry here. */
export const FEATURES: readonly Feature[] = [
  {
    name: "notes",
    concerns: mayBeNote,
    load: async () => (await import("../notes/linter.js")).notesLinter,
  },

  {
    name: "notes",
    // Config can make any file call for a note.
    concerns: (_file, scope) => scope.change !== undefined,
    load: async () => (await import("../notes/rules/note-required.js")).noteRequiredLinter,
  },

  {
    name: "changelogs",
    goesByPack: true,
    concerns: (file) => ownerFolderOf(file) !== undefined,
    load: async () => (await import("../changelogs/linter.js")).changelogsLinter,
  },

  {
    name: "qhelp",
    // A sample or an image can have any name.
    concerns: (file, scope) => scope.change !== undefined || (/\.(qhelp|ql|md)$/.test(file) && !isNote(file)),
    load: async () => (await import("../qhelp/linter.js")).qhelpLinter,
  },

  {
    name: "guides",
    // A guide can include or link to any file, so any change may break one.
    concerns: (file, scope) => scope.change !== undefined || isGuideText(file),
    load: async () => (await import("../guides/linter.js")).guidesLinter,
  },

  {
    name: "guides",
    concerns: (file) => file.endsWith(".qll") || isGuideText(file),
    load: async () => (await import("../guides/api/linter.js")).libraryLinter,
  },

  {
    name: "schemas",
    goesByPack: true,
    concerns: (file) => /\.dbscheme$|\.properties$|pack\.yml$|\b[\da-f]{40}\//.test(file),
    load: async () => (await import("../schemas/index.js")).schemasLinter,
  },
];
