import path from "node:path";
import { faultOf, toFinding, type Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { americanEnglish } from "../markup/spelling/american-english.js";
import { InputFault } from "../text/input-fault.js";
import { groupBy } from "../text/ordering.js";
import type { Change } from "../workspace/change.js";
import type { Linter } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { checkHtml } from "./check-html.js";
import { checkNote, DESCRIPTION_RULES, NOTE_RULES } from "./check-note.js";
import { allHomes, homeOf, type NoteHome } from "./home.js";
import { findMisplaced } from "./misplaced.js";
import { readNote } from "./note.js";
import { affectsNotes, isArchived, isManifest, isNoteFile, notesFolder } from "./paths.js";
import { pendingNotes, pendingPaths } from "./pending.js";
import { withoutReleased } from "./released.js";
import { noteDuplicate } from "./rules/note-duplicate.js";
import { notePath } from "./rules/note-path.js";

export const notesLinter: Linter = {
  rules: [notePath, ...NOTE_RULES, ...DESCRIPTION_RULES, noteDuplicate, americanEnglish],
  async lint(workspace, scope) {
    const findings = await lintFiles(workspace, scope.files(), scope.whole);
    return scope.change ? [...findings, ...(await causedBySettings(workspace, scope.change))] : findings;
  },
};

async function lintFiles(workspace: Workspace, files: readonly string[], isWhole = false): Promise<Finding[]> {
  const byHome = new Map<NoteHome, string[]>();
  const listed = files.filter((file) => isNoteFile(workspace, file));
  for (const own of groupBy(listed, path.posix.dirname).values()) {
    const home = own[0] && (await homeOf(workspace, own[0]));
    if (home) byHome.set(home, withoutReleased(workspace, home, own));
  }
  // A listing shows neither what is behind a symbolic link nor what is in a submodule, but a release finds both.
  for (const [home, notes] of pendingNotes(workspace, isWhole ? await allHomes(workspace) : [])) {
    const paths = notes.map((note) => note.path);
    if (paths.length > 0) byHome.set(home, paths);
  }
  const findings: Finding[] = [];
  for (const [home, own] of byHome)
    findings.push(...withManifestFault(workspace, home, await lintNotes(workspace, home, own)));
  return [...findings, ...(await findMisplaced(workspace, files))];
}

/** The findings that a branch causes in notes that it did not touch, by changing a manifest or the settings. */
async function causedBySettings(workspace: Workspace, change: Change): Promise<Finding[]> {
  const settings = [...change.changed, ...change.deleted].filter(affectsNotes);
  const folders = new Set(
    settings.map((file) =>
      isManifest(file) ? notesFolder({ dir: path.posix.dirname(file) }) : path.posix.dirname(file),
    ),
  );
  const findingsIn = (revision: Workspace): Promise<Finding[]> => {
    const files = [...folders].flatMap((folder) => revision.list(folder));
    return lintFiles(
      revision,
      [...new Set(files)].filter((file) => !isArchived(file)),
    );
  };
  const findings = await findingsIn(workspace);
  if (findings.length === 0) return [];
  const key = ({ file, rule, problem }: Finding): string => `${file} ${rule} ${problem}`;
  const old = new Set((await findingsIn(await change.openBase())).map(key));
  return findings.filter((finding) => !old.has(key(finding)));
}

/** A pack's kind is unknown if its manifest cannot be read. That is reported, and the notes' categories are not. */
function withManifestFault(workspace: Workspace, home: NoteHome, findings: Finding[]): Finding[] {
  const manifest = home.kind === "shared" ? undefined : workspace.packAt(home.dir)?.manifest;
  if (!(manifest instanceof InputFault)) return findings;
  return [toFinding("pack-manifest", faultOf(manifest)), ...findings.filter(({ rule }) => rule !== "note-category")];
}

/** The findings about some of one home's notes, before the config is applied. */
export async function lintNotes(workspace: Workspace, home: NoteHome, files: readonly string[]): Promise<Finding[]> {
  const read = (file: string) => readNote(workspace, file, home);
  const notes = files.map(read);
  // The notes that are not being linted come first, so that a duplicate is reported in one that is.
  const linted = new Set(files);
  const others = pendingPaths(workspace, home).filter((file) => !linted.has(file) && file.endsWith(".md"));
  const duplicates = runRules([noteDuplicate], [...others.map(read), ...notes]).filter(({ file }) => linted.has(file));
  const ofHtml = (await Promise.all(notes.map(checkHtml))).flat();
  return [...notes.flatMap((note) => checkNote(workspace, note)), ...ofHtml, ...duplicates];
}
