import path from "node:path";
import { faultOf, toFinding, type Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/spelling/american-english.js";
import { InputFault } from "../text/input-fault.js";
import { groupBy } from "../text/ordering.js";
import type { Linter, LintScope } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { checkNote, DESCRIPTION_RULES, NOTE_RULES } from "./check-note.js";
import { allHomes, homeOf, type NoteHome } from "./home.js";
import { findMisplaced } from "./misplaced.js";
import { readNote } from "./note.js";
import { isNoteFile } from "./paths.js";
import { pendingNotes, pendingPaths } from "./pending.js";
import { withoutReleased } from "./released.js";
import { noteDuplicate } from "./rules/note-duplicate.js";
import { notePath } from "./rules/note-path.js";

export const notesLinter: Linter = {
  rules: [notePath, ...NOTE_RULES, ...DESCRIPTION_RULES, noteDuplicate, americanEnglish],
  async lint(workspace, scope) {
    const findings = [...(await notesInScope(workspace, scope))].flatMap(([home, files]) =>
      withManifestFault(workspace, home, lintNotes(workspace, home, files)),
    );
    return [...findings, ...(await findMisplaced(workspace, scope.files()))];
  },
};

/** The paths of the pending notes to lint, by their home. */
async function notesInScope(workspace: Workspace, scope: LintScope): Promise<Map<NoteHome, string[]>> {
  const found = new Map<NoteHome, string[]>();
  const listed = scope.files().filter((file) => isNoteFile(workspace, file));
  for (const files of groupBy(listed, path.posix.dirname).values()) {
    const home = files[0] && (await homeOf(workspace, files[0]));
    if (home) found.set(home, withoutReleased(workspace, home, files));
  }
  // A listing shows neither what is behind a symbolic link nor what is in a submodule, but a release finds both.
  for (const [home, notes] of pendingNotes(workspace, scope.whole ? await allHomes(workspace) : [])) {
    if (notes.length > 0)
      found.set(
        home,
        notes.map((note) => note.path),
      );
  }
  return found;
}

/** A pack's kind is unknown if its manifest cannot be read. That is reported, and the notes' categories are not. */
function withManifestFault(workspace: Workspace, home: NoteHome, findings: Finding[]): Finding[] {
  const manifest = home.kind === "shared" ? undefined : workspace.packAt(home.dir)?.manifest;
  if (!(manifest instanceof InputFault)) return findings;
  return [toFinding("pack-manifest", faultOf(manifest)), ...findings.filter(({ rule }) => rule !== "note-category")];
}

/** The findings about some of one home's notes, before the config is applied. */
export function lintNotes(workspace: Workspace, home: NoteHome, files: readonly string[]): Finding[] {
  const read = (file: string) => readNote(workspace, file, home);
  const notes = files.map(read);
  // The notes that are not being linted come first, so that a duplicate is reported in one that is.
  const linted = new Set(files);
  const others = pendingPaths(workspace, home).filter((file) => !linted.has(file) && file.endsWith(".md"));
  const duplicates = runRules([noteDuplicate], [...others.map(read), ...notes]).filter(({ file }) => linted.has(file));
  return [...notes.flatMap((note) => checkNote(workspace, note)), ...duplicates];
}
