import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { Change } from "../../workspace/change.js";
import type { Pack } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";
import { namesIn, type DeclaredNames } from "../../library/declared-names.js";
import { importNameOf, isLibraryPack, isModuleFile } from "../../library/libraries.js";
import { parseModuleFile } from "../../library/module-file.js";

/** For each pack, the names and imports that a change takes out of its files, each with the file that had it. */
export type Removals = ReadonlyMap<Pack, ReadonlyMap<string, string>>;

/** A name in the result may live on in another file; the guides are then checked for it, and found to be right. */
export function removedBy(change: Change, workspace: Workspace, declared: DeclaredNames): Removals {
  const removals = new Map<Pack, Map<string, string>>();
  const deleted = new Set(change.deleted);
  for (const file of [...change.changed, ...deleted].filter(isModuleFile)) {
    const pack = workspace.packFor(file);
    if (!pack || !isLibraryPack(pack) || (!deleted.has(file) && declared.isOpaque(file))) continue;
    const base = attempt(() => change.before.readIfPresent(file, LIMITS.document));
    if (!base || base instanceof InputFault) continue;

    const before = namesIn(parseModuleFile(base));
    const after = deleted.has(file) ? undefined : declared.ofFile(file);
    const kept = new Set(after && [...after.advisable, ...after.others]);
    const gone = [...before.advisable, ...before.others].filter((name) => !kept.has(name));
    if (!after) gone.push(importNameOf(file, pack));
    for (const name of gone) removals.set(pack, (removals.get(pack) ?? new Map<string, string>()).set(name, file));
  }
  return removals;
}
