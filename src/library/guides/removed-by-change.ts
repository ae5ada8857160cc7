import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { Change } from "../../workspace/change.js";
import type { Workspace } from "../../workspace/workspace.js";
import { namesIn, type DeclaredNames } from "../declared-names.js";
import { isModuleFile, librariesOf, type Library } from "../libraries.js";
import { parseModuleFile } from "../module-file.js";

/** For each library, the names and imports that a change takes out of its files, each with the file that had it. */
export type Removals = ReadonlyMap<Library, ReadonlyMap<string, string>>;

/** A name in the result may live on in another file; the guides are then checked for it, and found to be right. */
export async function removedBy(change: Change, workspace: Workspace, declared: DeclaredNames): Promise<Removals> {
  const removals = new Map<Library, Map<string, string>>();
  const [added, deleted] = [new Set(change.added), new Set(change.deleted)];
  for (const file of [...change.changed, ...deleted].filter((each) => isModuleFile(each) && !added.has(each))) {
    const library = (await librariesOf(workspace)).find(({ pack }) => pack === workspace.packFor(file));
    const base = library && attempt(() => change.readBase(file, LIMITS.document));
    if (!library || !base || base instanceof InputFault) continue;

    const before = namesIn(parseModuleFile(base));
    const after = deleted.has(file) ? undefined : declared.ofFile(file);
    const kept = new Set(after && [...after.advisable, ...after.others]);
    const gone = [...before.advisable, ...before.others].filter((name) => !kept.has(name));
    for (const name of after ? gone : [...gone, library.importName(file)]) {
      removals.set(library, (removals.get(library) ?? new Map<string, string>()).set(name, file));
    }
  }
  return removals;
}
