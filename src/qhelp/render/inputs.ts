import { posix } from "node:path";
import { UsageError } from "../../findings/errors.js";
import { toFinding, type Finding } from "../../findings/finding.js";
import { startOf } from "../../text/input-fault.js";
import { quote } from "../../text/phrasing.js";
import { foldersAbove, isWithin } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { helpBeside, isQueryOrHelp, sibling } from "../paths.js";
import { intendedHelp } from "../rules/help-name.js";
import { pagesBelow } from "../search.js";

/** A help file, with the path that its rendering gets in an output folder, before the extension. */
export type Selected = readonly [page: string, name: string];

/** The help that `inputs`, which are workspace paths, stand for, and a finding for each query that has none. */
export async function* selectPages(
  workspace: Workspace,
  inputs: readonly string[],
): AsyncGenerator<Selected | Finding> {
  const bases = new Map<string, string>();
  const lacking: string[] = [];
  for (const input of inputs) {
    const isFolder = workspace.files.kind(input) === "directory";
    const base = isFolder ? input : posix.dirname(input);
    const named = isFolder ? undefined : helpNamedBy(workspace, input);
    if (named?.length === 0) lacking.push(input);
    for await (const page of named ?? pagesBelow(workspace, input)) {
      if (!bases.has(page)) bases.set(page, base);
      // The pages of one input cannot share a name, so they need not wait for one another.
      if (inputs.length === 1) yield [page, nameBelow(base, page)];
    }
  }
  if (bases.size + lacking.length === 0) {
    throw new UsageError(
      "No query there has help. Name a folder that has a .qhelp or .md file beside a .ql file.\n" +
        "Ignored folders and nested workspaces are not searched; for a nested workspace, pass -C DIR.",
    );
  }
  if (inputs.length > 1) yield* outputNames(bases);
  yield* lacking.map((query) => hasNoHelp(workspace, query));
}

function nameBelow(folder: string, page: string): string {
  return sibling(folder === "." ? page : page.slice(folder.length + 1), "");
}

function helpNamedBy({ files }: Workspace, input: string): string[] {
  if (!isQueryOrHelp(input)) {
    throw new UsageError(`${quote(input)} is not query help. Name a .qhelp, .md or .ql file, or a folder.`);
  }
  const help = helpBeside(files, input);
  return help ? [help] : [];
}

function hasNoHelp({ files }: Workspace, query: string): Finding {
  const name = posix.basename(sibling(query, ""));
  const misnamed = intendedHelp(files, query);
  const names = `${name}.qhelp or ${name}.md`;
  const cure = misnamed ? `Rename ${posix.basename(misnamed)} to ${names}.` : `Add ${names} beside it.`;
  const words = { problem: "The query has no help to render.", cure };
  return toFinding("qhelp-source", { ...startOf(query), severity: "error", ...words });
}

/** Each input is mirrored from itself. If two pages would then share a name, all are from the folder above them. */
function outputNames(bases: ReadonlyMap<string, string>): Map<string, string> {
  const names = new Map(Array.from(bases, ([page, base]) => [page, nameBelow(base, page)]));
  if (new Set(Array.from(names.values(), (each) => each.toLowerCase())).size === names.size) return names;
  const pages = [...bases.keys()];
  const common = foldersAbove(pages[0] ?? ".").find((folder) => pages.every((page) => isWithin(page, folder)));
  return new Map(pages.map((page) => [page, nameBelow(common ?? ".", page)]));
}
