import { Refusal } from "../findings/errors.js";
import { sortFindings, toFinding, type Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { unreadable } from "../findings/unreadable-file.js";
import { homeFolderOf, pendingNotes, reviewNotes, type Note } from "../notes/index.js";
import { attempt, InputFault, startOf } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { count, printable } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";
import { configured } from "../workspace/linter.js";
import type { Pack } from "../workspace/pack.js";
import type { Workspace } from "../workspace/workspace.js";
import { historyOf } from "../changelogs/history.js";
import { packManifest } from "../changelogs/rules/pack-manifest.js";
import type { VersionedPack } from "./select.js";

export function refuseHomelessNotes(workspace: Workspace): void {
  // Notes of another format, which have no category, wait for nothing here.
  const notes = workspace.list().filter((file) => {
    const source =
      homeFolderOf(file) === undefined ? undefined : attempt(() => workspace.files.read(file, LIMITS.note));
    return source instanceof SourceFile && /^\s*category:/m.test(source.text);
  });
  if (notes.length === 0) return;
  const list = notes.map((file) => `\n  ${printable(file)}`).join("");
  throw new Refusal(
    `These notes wait in a folder with no manifest:${list}\n` +
      "Add a qlpack.yml with a name and a version beside their change-notes folder.",
  );
}

/** What keeps a pack's next version from being known, or its changelog from being written. */
export function faultsOfPack(workspace: Workspace, pack: Pack): Finding[] {
  const history = historyOf(workspace, pack);
  const reads = [attempt(() => history.record), attempt(() => history.changelog)];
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

/** Refuses what cannot be released, and gives the other findings as warnings. */
export async function review(
  workspace: Workspace,
  pending: ReadonlyMap<VersionedPack, readonly Note[]>,
  packFaults: readonly Finding[],
  strict: boolean,
): Promise<Finding[]> {
  const { blockers, warnings } = await reviewNotes(workspace, pending);
  const findings = configured(workspace, warnings);
  const refused = sortFindings([...blockers, ...packFaults, ...(strict ? findings : [])]);
  if (refused.length > 0) {
    const files = new Set(refused.map(({ file }) => file));
    throw new Refusal(`Nothing was released. Mend the ${count(files.size, "file")} above, and run again.`, refused);
  }
  return findings.map((finding) => ({ ...finding, severity: "warning" }));
}
