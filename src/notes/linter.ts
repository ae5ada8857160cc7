import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/american-english.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import type { Linter } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { checkNote, DESCRIPTION_RULES, NOTE_RULES } from "./check-note.js";
import { homeAt, possibleHomes, type NoteHome } from "./home.js";
import { notePaths, readNote } from "./note.js";
import { homeFolderOf, mayBeNote } from "./paths.js";
import { noteDuplicate } from "./rules/note-duplicate.js";
import { notePath } from "./rules/note-path.js";

export const notesLinter: Linter = {
  rules: [notePath, ...NOTE_RULES, ...DESCRIPTION_RULES, noteDuplicate, americanEnglish],
  async lint(workspace, scope) {
    const findings: Finding[][] = [];
    for (const [dir, files] of groupBy(scope.files().filter(mayBeNote), homeFolderOf)) {
      const home = dir === undefined ? undefined : await homeAt(workspace, dir);
      if (home) findings.push(await lintNotes(workspace, home, files));
      for (const file of home ? [] : files) {
        findings.push(runRules([notePath], { file, workspace, homes: await possibleHomes(workspace, file) }));
      }
    }
    return findings.flat();
  },
};

/** The findings about some of one home's notes, before config has its say. */
export async function lintNotes(workspace: Workspace, home: NoteHome, files: readonly string[]): Promise<Finding[]> {
  const own = await Promise.all(files.map((file) => checkNote(workspace, readNote(workspace, file, home))));
  // The notes that are not being linted come first, so that a duplicate is laid at the door of one that is.
  const linted = new Set(files);
  const others = notePaths(workspace, home).filter((file) => !linted.has(file) && file.endsWith(".md"));
  const sources = [...others, ...files].flatMap((file) => {
    const source = attempt(() => workspace.files.read(file, LIMITS.note));
    return source instanceof InputFault ? [] : [source];
  });
  return [...own.flat(), ...runRules([noteDuplicate], sources).filter(({ file }) => linted.has(file))];
}
