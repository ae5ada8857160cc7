import { InputFault } from "../text/input-fault.js";
import type { Change } from "../workspace/change.js";
import type { HelpFiles } from "./paths.js";

/** The files as they were at the merge base. Git is asked only for those that differ. */
export function filesAtBase(current: HelpFiles, change: Change): HelpFiles {
  const touched = new Set([...change.changed, ...change.deleted]);
  const added = new Set(change.added);
  return {
    kind: (path) => (!touched.has(path) ? current.kind(path) : added.has(path) ? undefined : "file"),
    entries: (folder) => current.entries(folder),
    read(path, limit) {
      const file = touched.has(path) ? change.readBase(path, limit) : current.read(path, limit);
      if (!file) throw new InputFault("missing", path, `The base has no file ${path}.`, "Compare with another base.");
      return file;
    },
  };
}
