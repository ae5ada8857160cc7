import { posix } from "node:path";
import { UsageError } from "../../findings/errors.js";
import { toFinding, type Finding } from "../../findings/finding.js";
import { queryCatalog } from "../../queries/catalog.js";
import { outsidePacksNotice } from "../../queries/report.js";
import { startOf } from "../../text/input-fault.js";
import { quote } from "../../text/phrasing.js";
import { foldersAbove, isWithin } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { helpBeside, isQueryOrHelp, pagesAmong, sibling } from "../paths.js";
import { intendedHelp } from "../rules/help-name.js";

export interface Selection {
  /** Each help file, with the path that its rendering gets in an output folder, without the extension. */
  readonly pages: ReadonlyMap<string, string>;
  /** A finding for each named query that has no help, and for each fault of a named suite. */
  readonly findings: readonly Finding[];
  /** The packs that a suite names and that the workspace does not have. */
  readonly outsidePacks: readonly string[];
}

/** The help that `inputs`, which are workspace paths, name. */
export async function selectPages(workspace: Workspace, inputs: readonly string[]): Promise<Selection> {
  const bases = new Map<string, string>();
  const findings: Finding[] = [];
  const outsidePacks = new Set<string>();
  for (const input of inputs) {
    if (isSuite(input)) {
      const suite = (await queryCatalog(workspace)).suite(input);
      for (const { path, pack } of suite.queries()) {
        const page = helpBeside(workspace.files, path);
        if (page && !bases.has(page)) bases.set(page, pack?.dir ?? ".");
      }
      findings.push(...Array.from(suite.parts.findings, (finding) => ({ ...finding, severity: "error" as const })));
      for (const name of suite.parts.outsidePacks) outsidePacks.add(name);
      continue;
    }
    const isFolder = workspace.files.kind(input) === "directory";
    const pages = isFolder ? pagesAmong(workspace.list(input)) : helpNamedBy(workspace, input);
    if (!isFolder && pages.length === 0) findings.push(hasNoHelp(workspace, input));
    for (const page of pages) if (!bases.has(page)) bases.set(page, isFolder ? input : posix.dirname(input));
  }
  if (bases.size + findings.length === 0) {
    throw new UsageError(
      outsidePacksNotice([...outsidePacks]) +
        "No query there has help. Name a folder that has a .qhelp or .md file beside a .ql file.\n" +
        "Ignored folders and nested workspaces are not searched; for a nested workspace, pass -C DIR.",
    );
  }
  return { pages: outputNames(bases), findings, outsidePacks: [...outsidePacks] };
}

export function isSuite(input: string): boolean {
  return input.endsWith(".qls");
}

function nameBelow(folder: string, page: string): string {
  return sibling(folder === "." ? page : page.slice(folder.length + 1), "");
}

function helpNamedBy({ files }: Workspace, input: string): string[] {
  if (!isQueryOrHelp(input)) {
    throw new UsageError(`${quote(input)} is not query help. Name a .qhelp, .md, .ql or .qls file, or a folder.`);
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

/** Names count from each input. If two pages would then share a name, all count from the folder that holds them all. */
function outputNames(bases: ReadonlyMap<string, string>): Map<string, string> {
  const names = new Map(Array.from(bases, ([page, base]) => [page, nameBelow(base, page)]));
  if (new Set(Array.from(names.values(), (each) => each.toLowerCase())).size === names.size) return names;
  const pages = [...bases.keys()];
  const common = foldersAbove(pages[0] ?? ".").find((folder) => pages.every((page) => isWithin(page, folder)));
  return new Map(pages.map((page) => [page, nameBelow(common ?? ".", page)]));
}
