import { posix } from "node:path";
import { similarPath, simplified } from "../queries/similar-path.js";
import { quote } from "../text/phrasing.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { helpBeside, sibling } from "./paths.js";

const HELP_ENDING = /(?:\.ql)?\.(?:q?l?-?h[el]{1,2}ps?|qhel|qhlpe?|qehlp)(?:\.xml|\.txt)?$/i;
const MARKDOWN_ENDING = /(?:\.ql|\.qhelp)?\.(?:md|markdown|mdown|mdx)$/i;

/** Whether a file's extension is that of help, or a common slip for it. */
export function looksLikeHelp(path: string): boolean {
  return HELP_ENDING.test(path) || MARKDOWN_ENDING.test(path);
}

/** The query with no help that `path` was probably written for, and the name that its help must have. */
export function intendedQuery(files: WorkspaceFiles, path: string): { query: string; helpName: string } | undefined {
  const isMarkdown = MARKDOWN_ENDING.test(path);
  const stem = simplified(posix.basename(path).replace(isMarkdown ? MARKDOWN_ENDING : HELP_ENDING, ""));
  const query = siblingsOf(files, path).find(
    (each) => each.endsWith(".ql") && simplified(posix.basename(each, ".ql")) === stem && !helpBeside(files, each),
  );
  if (query === undefined) return undefined;
  return { query, helpName: posix.basename(sibling(query, isMarkdown ? ".md" : ".qhelp")) };
}

export function siblingsOf(files: WorkspaceFiles, path: string): string[] {
  const folder = posix.dirname(path);
  return files.entries(folder).map((name) => (folder === "." ? name : `${folder}/${name}`));
}

/** A question that names the file which was probably meant by `missing`, as seen from the file `from`. */
export function didYouMean(files: WorkspaceFiles, missing: string, from: string): string | undefined {
  // A query, its help and its samples often share a name, but a sample's name is never meant for the other two.
  const found = similarPath(files, missing, (path) => path !== from && path !== sibling(from, ".ql"));
  return found && `Did you mean ${quote(posix.relative(posix.dirname(`/${from}`), `/${found}`))}?`;
}
