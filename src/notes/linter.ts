import path from "node:path";
import { faultOf, toFinding, type Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/spelling/american-english.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import type { Linter } from "../workspace/linter.js";
import { toWorkspacePath } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { checkNote, DESCRIPTION_RULES, NOTE_RULES } from "./check-note.js";
import { homeAt, possibleHomes, type NoteHome } from "./home.js";
import { notePaths, pendingNotes, readNote } from "./note.js";
import { homeFolderOf, mayBeNote } from "./paths.js";
import { noteDuplicate } from "./rules/note-duplicate.js";
import { notePath } from "./rules/note-path.js";

export const notesLinter: Linter = {
  rules: [notePath, ...NOTE_RULES, ...DESCRIPTION_RULES, noteDuplicate, americanEnglish],
  async lint(workspace, scope) {
    const listed = scope.files().filter(mayBeNote);
    // A listing shows neither what is behind a symbolic link nor what is in a submodule, but a release finds both.
    const pending = scope.whole ? [...pendingNotes(workspace, await workspace.packs()).values()].flat() : [];
    const linked = new Set(pending.flatMap((note) => realPathOf(workspace, note.path) ?? []));
    const homeDirs = new Map<string, string | undefined>([
      ...listed.filter((file) => !linked.has(file)).map((file) => [file, homeFolderOf(file)] as const),
      ...pending.map((note) => [note.path, note.home.dir] as const),
    ]);

    const findings: Finding[][] = [];
    for (const [dir, own] of groupBy(homeDirs.keys(), (file) => homeDirs.get(file))) {
      const home = dir === undefined ? undefined : await homeAt(workspace, dir);
      if (home) findings.push(ofKnownKind(workspace, home, await lintNotes(workspace, home, own)));
      else findings.push(await lintElsewhere(workspace, own));
    }
    return findings.flat();
  },
};

async function lintElsewhere(workspace: Workspace, files: readonly string[]): Promise<Finding[]> {
  const findings: Finding[][] = [];
  for (const [folder, own] of groupBy(files, path.posix.dirname)) {
    const homes = await possibleHomes(workspace, folder);
    findings.push(own.flatMap((file) => runRules([notePath], { file, workspace, homes })));
  }
  return findings.flat();
}

function realPathOf({ files, root }: Workspace, file: string): string | undefined {
  return files.kind(file) === "file" ? toWorkspacePath(root, files.absolute(file)) : undefined;
}

/** A manifest that cannot be read leaves the pack's kind open, so that is the fault, and not the notes' categories. */
function ofKnownKind(workspace: Workspace, home: NoteHome, findings: Finding[]): Finding[] {
  const manifest = workspace.packAt(home.dir)?.manifest;
  if (!(manifest instanceof InputFault)) return findings;
  return [toFinding("pack-manifest", faultOf(manifest)), ...findings.filter(({ rule }) => rule !== "note-category")];
}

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
