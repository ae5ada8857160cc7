import { posix } from "node:path";
import type { WorkspaceFiles } from "../../workspace/files.js";

/** The file or folder whose path differs from a missing one only in letter case, separators or extension. */
export function similarFile(path: string, files: WorkspaceFiles): string | undefined {
  const [parent, name] = [posix.dirname(path), posix.basename(path)];
  const folder = files.kind(parent) ? parent : similarFile(parent, files);
  if (folder === undefined) return undefined;
  const entries = files.entries(folder);
  const found =
    entries.find((entry) => entry === name) ??
    entries.find((entry) => simplified(entry) === simplified(name)) ??
    entries.find((entry) =>
      [name, withoutExtension(name)].map(simplified).includes(simplified(withoutExtension(entry))),
    );
  return found && posix.join(folder, found);
}

function simplified(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[-_\s]/g, "");
}

function withoutExtension(name: string): string {
  return posix.parse(name).name;
}
