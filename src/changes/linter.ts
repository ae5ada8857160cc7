import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { isModuleFile, keyOf, libraryOf, withMembers, type QlSymbol } from "../library/index.js";
import { notesOfBranch } from "../notes/branch-notes.js";
import type { Note } from "../notes/index.js";
import { isReleaseBranch } from "../notes/release-branch.js";
import { startOf } from "../text/input-fault.js";
import type { Linter } from "../workspace/linter.js";
import type { Pack } from "../workspace/pack.js";
import { changesToTell, readBranch, type Branch } from "./branch.js";
import { misspellingsIn } from "./misspellings.js";
import { noteUnderstated } from "./rules/note-understated.js";
import { noteUnknownName } from "./rules/note-unknown-name.js";
import { qldocMissing } from "./rules/qldoc-missing.js";
import { understated } from "./understated.js";

/** The rules that hold a branch's notes to its code. They apply only in `check`. */
export const changesLinter: Linter = {
  rules: [noteUnderstated, noteUnknownName, qldocMissing],
  async lint(workspace, { change }) {
    if (!change) return [];
    const branch = await readBranch(workspace, change);
    const findings = await missingQlDoc(branch);
    if (workspace.config.disable?.includes("notes")) return findings;

    const notes = await notesOfBranch(workspace, change);
    for (const note of notes) {
      findings.push(...(await misspellingsIn(branch, note)).flatMap((each) => runRules([noteUnknownName], each)));
    }
    if (branch.changes.length === 0 || isReleaseBranch(workspace, change, branch.touched)) return findings;
    for (const pack of await workspace.packs()) {
      const own = notes.filter(({ home }) => home.kind === "shared" || home.dir === pack.dir);
      // A note whose category cannot be read already has an error.
      if (pack.version && own.every(({ category }) => category))
        findings.push(...(await understatement(branch, pack, own)));
    }
    return findings;
  },
};

async function understatement(branch: Branch, pack: Pack, notes: readonly Note[]): Promise<Finding[]> {
  const { after } = branch;
  const levels = notes.flatMap(({ category }) => category?.level ?? []);
  if (understated(after, pack, branch.changes, levels).length === 0) return [];
  const changes = understated(after, pack, await changesToTell(branch, pack), levels);
  if (changes.length === 0) return [];
  const shown = changes.find(({ file }) => after.files.kind(file));
  // The line of something that was removed counts in the old file.
  const fallback = {
    ...startOf(shown?.file ?? pack.manifestPath),
    ...(shown && shown.change !== "removed" && { line: shown.line }),
  };
  return runRules([noteUnderstated], { pack, changes, notes, fallback });
}

async function missingQlDoc({ before, touched, changes }: Branch): Promise<Finding[]> {
  const added = changes.flatMap((each) => (each.change === "added" && "symbol" in each ? each.symbol : []));
  if (added.length === 0) return [];
  const nameOf = (symbol: QlSymbol): string => `${symbol.qualifiedName} ${keyOf(symbol)}`;
  const earlier = new Set<string>();
  for (const file of touched.filter(isModuleFile)) {
    const pack = before.packFor(file);
    const module = pack && (await libraryOf(before, pack)).moduleIfPresent(file);
    for (const symbol of withMembers(module?.members ?? [])) if (symbol.isPublic) earlier.add(nameOf(symbol));
  }
  const own = added.filter(({ file }) => touched.includes(file.path));
  return own.flatMap((symbol) => runRules([qldocMissing], { symbol, isMoved: (each) => earlier.has(nameOf(each)) }));
}
