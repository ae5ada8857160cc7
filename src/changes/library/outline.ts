import { InputFault, attempt } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import { oncePerSource } from "../../text/source-file.js";
import { parseModuleFile } from "../../library/module-file.js";
import type { WorkspaceFiles } from "../../workspace/files.js";

/** A file's declarations and imports as text, without what no other file can see: bodies, comments and positions. */
const outlineOf = oncePerSource((source): string | undefined => {
  const { module } = parseModuleFile(source);
  return (
    module && JSON.stringify(module, (key, value: unknown) => (key === "offset" || key === "doc" ? undefined : value))
  );
});

/** Whether a `.qll` file declares the same in two revisions. Most edits only change bodies. */
export function hasSameOutline(before: WorkspaceFiles, after: WorkspaceFiles, file: string): boolean {
  const [old, now] = [before, after].map((files) => {
    const source = attempt(() => files.read(file, LIMITS.document));
    return source instanceof InputFault ? undefined : outlineOf(source);
  });
  return old !== undefined && old === now;
}
