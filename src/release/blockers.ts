import path from "node:path";
import { historyOf, packsKeepHistory } from "../changelogs/history.js";
import { packManifest } from "../changelogs/rules/pack-manifest.js";
import type { VersionGroup } from "../changelogs/version-groups.js";
import { Refusal } from "../findings/errors.js";
import { sortFindings, toFinding, type Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { unreadable } from "../findings/unreadable-file.js";
import { isNoteFile, misplacedNotes, pendingNotes, reviewNotes, sharedNotes, type Note } from "../notes/index.js";
import { attempt, InputFault, startOf } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import { count, printable } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";
import { configured } from "../workspace/linter.js";
import { misnamedFiles } from "../workspace/misnamed.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";

/** A release that is about to be made, and what is known against it so far. */
interface Candidate {
  /** The groups that it releases, with their notes. */
  readonly pending: ReadonlyMap<VersionGroup, readonly Note[]>;
  /** Whether it should take every note, since no pack was named. */
  readonly isWhole: boolean;
  readonly blockers: readonly Finding[];
  readonly warnings: readonly Finding[];
  readonly strict: boolean;
}

/** Refuses what cannot be released, and gives the other findings as warnings. */
export async function review(workspace: Workspace, candidate: Candidate): Promise<Finding[]> {
  const { pending, isWhole, strict } = candidate;
  const packs = [...pending.keys()].flatMap((group) => group.packs);
  const misnamed = await misnamedFiles(workspace);
  if (packs.length === 0) await refuseNotesWithNoPack(workspace, misnamed);

  // A file that only needs its right name holds the settings, the last version or the changelog of this release.
  const folders = new Set(packs.length > 0 ? [".", ...packs.map(({ dir }) => dir)] : []);
  const needed = misnamed.filter(
    ({ file, fix }) => fix && folders.has(path.posix.dirname(file)) && !/\.qll$/i.test(file),
  );
  const notes = await reviewNotes(
    workspace,
    groupBy(new Set([...pending.values()].flat()), ({ home }) => home),
  );
  const findings = configured(workspace, [
    ...notes.warnings,
    ...candidate.warnings,
    ...misnamed,
    ...(await misplacedNotes(workspace)),
  ]);
  const blockers = [
    ...notes.blockers,
    ...candidate.blockers,
    ...packs.flatMap((pack) => faultsOfPack(workspace, pack)),
  ];
  const refused = sortFindings([...blockers, ...(strict ? findings : needed)]);
  if (refused.length > 0) {
    const files = new Set(refused.map(({ file }) => file));
    throw new Refusal(`Nothing was released. Fix the ${count(files.size, "file")} above, and run again.`, refused);
  }
  const unversioned = isWhole ? unversionedWithNotes(workspace, await workspace.packs()) : [];
  return [...unversioned, ...findings.map((finding): Finding => ({ ...finding, severity: "warning" }))];
}

/** What keeps a pack's next version from being known, or its changelog from being written. */
export function faultsOfPack(workspace: Workspace, pack: Pack): Finding[] {
  const history = packsKeepHistory(workspace) ? historyOf(workspace, pack) : undefined;
  const reads = [attempt(() => history?.record), attempt(() => history?.changelog?.newest)];
  return [...runRules([packManifest], pack), ...reads.filter((read) => read instanceof InputFault).map(unreadable)];
}

export function unversionedWithNotes(workspace: Workspace, packs: readonly Pack[]): Finding[] {
  const unversioned = packs.filter((pack) => pack.version === undefined && !pack.isTest);
  return [...pendingNotes(workspace, unversioned)].flatMap(([{ name, manifestPath }, notes]) => {
    const problem = `${name} has ${count(notes.length, "note")} but no version, so it is not released.`;
    const fault = { ...startOf(manifestPath), severity: "warning", problem, cure: "Give it a version." } as const;
    return notes.length > 0 ? configured(workspace, [toFinding("pack-manifest", fault)]) : [];
  });
}

async function refuseNotesWithNoPack(workspace: Workspace, misnamed: readonly Finding[]): Promise<void> {
  const packs = await workspace.packs();
  if (packs.some(({ version, isTest }) => version !== undefined && !isTest)) return;
  // A file with no category is a note of another tool, unless the config names its folder.
  const hasCategory = (file: string): boolean => {
    const source = attempt(() => workspace.files.read(file, LIMITS.note));
    return source instanceof SourceFile && /^\s*category:/m.test(source.text);
  };
  const others =
    packs.length === 0 ? workspace.list().filter((file) => isNoteFile(workspace, file) && hasCategory(file)) : [];
  const notes = new Set([...(await sharedNotes(workspace)).map((note) => note.path), ...others]);
  if (notes.size === 0) return;
  const list = [...notes].map((file) => `\n  ${printable(file)}`).join("");
  throw new Refusal(`No pack can release these notes:${list}\nAdd a qlpack.yml with a name and a version.`, misnamed);
}
