import { importNameOf, isLibraryPack, isModuleFile } from "../../library/libraries.js";
import { parseModuleFile, readModuleFile } from "../../library/module-file.js";
import { referenceText, type Body } from "../../library/reader/declarations.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { Change } from "../../workspace/change.js";
import type { Pack } from "../../workspace/pack.js";
import type { Workspace } from "../../workspace/workspace.js";

/**
 * The library packs in which a change removes or alters a declaration or an import. For each, it holds the names and
 * imports that are removed, with the file that had them. Such a name may still be declared in another file.
 */
export type Removals = ReadonlyMap<Pack, ReadonlyMap<string, string>>;

export function removedBy(change: Change, workspace: Workspace): Removals {
  const removals = new Map<Pack, Map<string, string>>();
  const deleted = new Set(change.deleted);
  for (const file of [...change.changed, ...deleted].filter(isModuleFile)) {
    const pack = workspace.packFor(file);
    if (!pack || !isLibraryPack(pack)) continue;
    const base = attempt(() => change.before.readIfPresent(file, LIMITS.document));
    const after = deleted.has(file) ? undefined : readModuleFile(workspace, file);
    if (!base || base instanceof InputFault || after?.fault) continue;

    const kept = headsIn(after?.module);
    const keptNames = new Set(kept.values());
    const lost = [...headsIn(parseModuleFile(base).module)].flatMap(([head, name]) => (kept.has(head) ? [] : name));
    if (!after) lost.push(importNameOf(file, pack));
    if (lost.length === 0) continue;
    const names = removals.get(pack) ?? new Map<string, string>();
    for (const name of lost) if (!keptNames.has(name)) names.set(name, file);
    removals.set(pack, names);
  }
  return removals;
}

/** For each import and declaration, a text of all that decides what names resolve to, with the name that it declares. */
function headsIn(body: Body | undefined, owner = "", heads = new Map<string, string>()): Map<string, string> {
  for (const { reference, annotations } of body?.imports ?? []) {
    heads.set(`${owner} import ${referenceText(reference)} ${annotations.includes("private")}`, "");
  }
  for (const member of body?.members ?? []) {
    const { kind, name, arity, annotations, result } = member;
    const references = [...member.extends, ...member.aliasOf, ...(result ? [result] : [])].map(referenceText);
    heads.set([owner, kind, name, arity, annotations.includes("private"), ...references].join(" "), name);
    headsIn(member, `${owner} ${kind} ${name}`, heads);
  }
  return heads;
}
