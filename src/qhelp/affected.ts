import { posix } from "node:path";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import { groupBy } from "../text/ordering.js";
import type { Change } from "../workspace/change.js";
import type { Workspace } from "../workspace/workspace.js";
import type { Help } from "./help.js";
import { helpAmong, isMarkdown, sibling } from "./paths.js";
import { readHelp } from "./read.js";

/** Stands for a file name that cannot be told without parsing. */
const ANY_NAME = "";

/** Each help file, includes too, that a change touched or that draws on a file which it touched. */
export function affectedHelp(workspace: Workspace, change: Change): Help[] {
  const touched = new Set([...change.changed, ...change.deleted]);
  const all = helpAmong(workspace.list());
  const candidates = mayDependOn(workspace, all, touched);
  // Markdown takes over as the source when the `.qhelp` beside it goes away.
  const isTouched = (path: string) =>
    [path, sibling(path, ".ql"), sibling(path, ".qhelp")].some((it) => touched.has(it));
  return all
    .filter((path) => candidates.has(path) || isTouched(path))
    .map((path) => readHelp(workspace.files, path))
    .filter((help) => isTouched(help.path) || [...help.files].some((file) => touched.has(file)));
}

/** A search for file names, which is several times quicker than parsing all help, and errs toward too many. */
function mayDependOn({ files }: Workspace, all: readonly string[], touched: ReadonlySet<string>): Set<string> {
  const mentions = all.flatMap((path) => {
    const file = attempt(() => files.read(path, LIMITS.help));
    return file instanceof InputFault ? [] : namesIn(path, file.text).map((name) => ({ name, path }));
  });
  const byName = groupBy(mentions, ({ name }) => name);
  const found = new Set<string>();
  const names = new Set([ANY_NAME, ...Array.from(touched, (path) => posix.basename(path))]);
  for (const name of names) {
    for (const { path } of byName.get(name) ?? []) {
      found.add(path);
      names.add(posix.basename(path));
    }
  }
  return found;
}

function namesIn(path: string, text: string): string[] {
  if (isMarkdown(path)) return text.includes("![") ? [ANY_NAME] : [];
  return Array.from(text.matchAll(/\ssrc\s*=\s*(?:"([^"]*)"|'([^']*)')/g), ([, double, single]) => {
    const src = double ?? single ?? "";
    return /[&%?#\\\t\n]/.test(src) ? ANY_NAME : posix.basename(src);
  });
}
