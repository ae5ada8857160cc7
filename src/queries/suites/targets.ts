import { posix } from "node:path";
import type { Fault } from "../../findings/finding.js";
import { quote } from "../../text/phrasing.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { resolveReference } from "../../workspace/paths.js";
import { similarPath } from "../similar-path.js";
import type { Locator } from "./instructions.js";

/** The workspace path that an instruction names, counted from the folder `root`, or what is wrong with it. */
export function findTarget(files: WorkspaceFiles, root: string, { kind, target }: Locator): string | Fault {
  const { text, at } = target;
  const fault = (problem: string, cure: string): Fault => ({ ...at, severity: "warning", problem, cure });
  const path = resolveReference(`${root}/suite`, text);
  if (path === undefined || files.kind(path) === "other") {
    return fault(
      `${quote(text)} leads outside the workspace.`,
      'Give a path inside a pack, and name the pack with "from".',
    );
  }
  if (text.includes("\\"))
    return fault(`${quote(text)} has a backslash.`, 'Separate folders with "/" on every system.');

  const found = files.kind(path);
  if (found === undefined) {
    // A common mistake is to count from the suite's own folder.
    const besideSuite = resolveReference(at.file, text);
    const meant = besideSuite !== undefined && files.kind(besideSuite) ? besideSuite : similarPath(files, path);
    const cure = meant
      ? `Did you mean ${quote(posix.relative(`/${root}`, `/${meant}`) || ".")}?`
      : 'Paths count from the root of the suite\'s pack, or of the pack in "from".';
    return fault(`There is no ${kind === "queries" ? "folder" : "file"} ${path}.`, cure);
  }
  const fitting = found === "directory" ? "queries" : path.endsWith(".ql") ? "query" : "import";
  if (fitting === (kind === "apply" ? "import" : kind)) return path;
  const cure = found === "directory" || /\.qls?$/.test(path) ? `Use "${fitting}" for it.` : "Correct the path.";
  return fault(`"${kind}" cannot take ${quote(text)}.`, cure);
}
