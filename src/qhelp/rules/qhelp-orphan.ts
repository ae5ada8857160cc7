import { posix } from "node:path";
import type { Rule } from "../../findings/rule.js";
import { startOf } from "../../text/input-fault.js";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { isIncludeOnly, sibling } from "../paths.js";
import { intendedQuery, siblingsOf } from "../similar-files.js";
import { FOLDER, help, OVERVIEW } from "./examples.js";

export const qhelpOrphan: Rule<{ files: WorkspaceFiles; path: string }> = {
  id: "qhelp-orphan",
  summary: "Help is beside a query of the same name.",
  reason:
    "Help is found only through its query, so help that stayed behind when the query was renamed is never shown. " +
    "Help that other help includes needs no query, and neither does a file that ends in `.inc.qhelp`.",
  examples: [
    {
      title: "A fragment for other files to include",
      files: { [`${FOLDER}/Archives.inc.qhelp`]: help("<fragment><p>Check the name first.</p></fragment>") },
    },
    { title: "No `ZipSlip.ql` beside it", files: { [`${FOLDER}/ZipSlip.qhelp`]: OVERVIEW }, finds: "warning" },
  ],
  *check({ files, path }) {
    if (isIncludeOnly(path) || files.kind(sibling(path, ".ql")) !== undefined) return;
    const name = posix.basename(sibling(path, ""));
    const intended = intendedQuery(files, path);
    const cure = intended
      ? `Rename it to ${intended.helpName}, to match ${posix.basename(intended.query)}.`
      : misnamedQuery(files, path);
    yield {
      ...startOf(path),
      severity: "warning",
      problem: `There is no query ${name}.ql beside this help.`,
      cure: cure ?? `Give it the name of its query, or name it ${name}.inc.qhelp if it is only included.`,
    };
  },
};

function misnamedQuery(files: WorkspaceFiles, help: string): string | undefined {
  const query = sibling(help, ".ql");
  const found = siblingsOf(files, help).find(
    (path) => path.toLowerCase().replace(/\.(?:txt|codeql)$/, "") === query.toLowerCase(),
  );
  return found && `Rename ${posix.basename(found)} to ${posix.basename(query)}.`;
}
