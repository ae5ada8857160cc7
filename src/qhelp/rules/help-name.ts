import { posix } from "node:path";
import { toFinding, type Finding } from "../../findings/finding.js";
import { startOf } from "../../text/input-fault.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { intendedQuery, looksLikeHelp, siblingsOf } from "../similar-files.js";

/** The `file-name` findings for help that a query does not get because of a slip in its name. */
export function misnamedHelp(files: WorkspaceFiles, paths: readonly string[]): Finding[] {
  // `qhelp-orphan` reports a .qhelp file.
  const candidates = paths.filter((path) => looksLikeHelp(path) && !path.endsWith(".qhelp"));
  return candidates.flatMap((path) => {
    const intended = intendedQuery(files, path);
    if (!intended) return [];
    return toFinding("file-name", {
      ...startOf(path),
      severity: "warning",
      problem: `${posix.basename(path)} is not read as the help of ${posix.basename(intended.query)}.`,
      cure: `Rename it to ${intended.helpName}.`,
      fix: { renameTo: posix.join(posix.dirname(path), intended.helpName) },
    });
  });
}

/** The file beside a query with no help that was probably meant as its help. */
export function intendedHelp(files: WorkspaceFiles, query: string): string | undefined {
  return siblingsOf(files, query).find((path) => looksLikeHelp(path) && intendedQuery(files, path)?.query === query);
}
