import { posix } from "node:path";
import { UsageError } from "../../findings/errors.js";
import { toFinding, type Finding } from "../../findings/finding.js";
import { startOf } from "../../text/input-fault.js";
import { quote } from "../../text/phrasing.js";
import { foldersAbove, isWithin } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { helpBeside, isQueryOrHelp, pagesAmong, sibling } from "../paths.js";

export interface Selection {
  /** Each help file, with the path that its rendering gets in an output folder, before the extension. */
  readonly pages: ReadonlyMap<string, string>;
  /** Whether one file was named, and nothing else. */
  readonly single: boolean;
  readonly findings: readonly Finding[];
}

/** The help that `inputs`, which are workspace paths, stand for. */
export function selectPages(workspace: Workspace, inputs: readonly string[]): Selection {
  const isFolder = (input: string) => workspace.files.kind(input) === "directory";
  const findings: Finding[] = [];
  const bases = new Map<string, string>();
  for (const input of inputs) {
    const pages = isFolder(input) ? pagesAmong(workspace.list(input)) : helpNamedBy(workspace, input);
    if (pages.length === 0 && !isFolder(input)) findings.push(hasNoHelp(input));
    for (const page of pages) if (!bases.has(page)) bases.set(page, isFolder(input) ? input : posix.dirname(input));
  }
  if (bases.size + findings.length === 0) {
    throw new UsageError("No query there has help. Name a folder that has a .qhelp or .md file beside a .ql file.");
  }
  return { pages: outputNames(bases), single: inputs.length === 1 && !inputs.some(isFolder), findings };
}

function helpNamedBy({ files }: Workspace, input: string): string[] {
  if (!isQueryOrHelp(input)) {
    throw new UsageError(`${quote(input)} is not query help. Name a .qhelp, .md or .ql file, or a folder.`);
  }
  const help = input.endsWith(".ql") ? helpBeside(files, input) : input;
  return help ? [help] : [];
}

function hasNoHelp(query: string): Finding {
  const name = posix.basename(sibling(query, ""));
  const words = { problem: "The query has no help to render.", cure: `Add ${name}.qhelp or ${name}.md beside it.` };
  return toFinding("qhelp-source", { ...startOf(query), severity: "error", ...words });
}

/** Each input is mirrored from itself. If two pages would then share a name, all are from the folder above them. */
function outputNames(bases: ReadonlyMap<string, string>): Map<string, string> {
  const name = (page: string, base: string) => sibling(base === "." ? page : page.slice(base.length + 1), "");
  const names = new Map(Array.from(bases, ([page, base]) => [page, name(page, base)]));
  if (new Set(Array.from(names.values(), (each) => each.toLowerCase())).size === names.size) return names;
  const pages = [...bases.keys()];
  const common = foldersAbove(pages[0] ?? ".").find((folder) => pages.every((page) => isWithin(page, folder)));
  return new Map(pages.map((page) => [page, name(page, common ?? ".")]));
}
