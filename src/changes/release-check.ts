import { toFinding, type Finding } from "../findings/finding.js";
import type { GroupRelease } from "../release/group-release.js";
import { startOf } from "../text/input-fault.js";
import { changeSince, type Change } from "../workspace/change.js";
import { configured } from "../workspace/linter.js";
import type { Workspace } from "../workspace/workspace.js";
import { lastRelease } from "./last-release.js";
import { describeUnderstated, understated } from "./understated.js";

/** Warns of each pack that has changed more since its last release than its notes and its new version say. */
export async function checkRelease(workspace: Workspace, releases: readonly GroupRelease[]): Promise<Finding[]> {
  const { config, git } = workspace;
  const isDisabled = config.disable?.some((feature) => feature === "notes" || feature === "changes");
  if (!git.inRepository || isDisabled || config.rules?.["note-understated"] === "off") return [];
  // Packs that were released together share the work of asking git.
  const changes = new Map<string, Change>();
  const findings: Finding[] = [];
  for (const { group, notes, level } of releases) {
    const levels = [level, ...notes.map(({ category }) => category.level)];
    if (levels.includes("major")) continue;
    for (const pack of group.packs.filter(({ format, isTest }) => format === "codeql" && !isTest)) {
      const base = await lastRelease(workspace, pack, { orVersion: true });
      if (!base) continue;
      const change = changes.get(base.commit) ?? (await changeSince(workspace, base));
      changes.set(base.commit, change);
      // A file that is new cannot take anything away.
      const added = new Set(change.added);
      const isEdited = (file: string) => /\.qll?$/.test(file) && !added.has(file) && workspace.packFor(file) === pack;
      if (![...change.changed, ...change.deleted].some(isEdited)) continue;

      const [{ changesOfPack }, { revisionsOf }] = [await import("./compare.js"), await import("./revisions.js")];
      const found = await changesOfPack(await revisionsOf(workspace, change), pack);
      const untold = understated(workspace, pack, found, levels);
      const category = untold[0]?.category;
      if (!category) continue;
      findings.push(
        toFinding("note-understated", {
          ...startOf(pack.manifestPath),
          severity: "warning",
          problem: `Since its last release (${base.name}), ${pack.name} ${describeUnderstated(untold)}, but no note has the category ${category}.`,
          cure: `Add such a note. "qlpress diff ${pack.dir} --base ${base.name}" lists the changes.`,
        }),
      );
    }
  }
  return configured(workspace, findings);
}
