import path from "node:path";
import type { Finding } from "../findings/finding.js";
import { runRules } from "../findings/rule.js";
import { groupBy } from "../text/ordering.js";
import { toWorkspacePath } from "../workspace/paths.js";
import type { Workspace } from "../workspace/workspace.js";
import { allHomes, homeOf, possibleHomes } from "./home.js";
import { couldBeNote, notesFolder } from "./paths.js";
import { notePath } from "./rules/note-path.js";

/** The findings about those of `files` that are notes, but are not in a folder from which a release takes notes. */
export async function findMisplaced(workspace: Workspace, files: readonly string[]): Promise<Finding[]> {
  const candidates = files.filter((file) => couldBeNote(workspace, file));
  const findings: Finding[][] = [];
  for (const [folder, own] of groupBy(candidates, path.posix.dirname)) {
    if (own[0] === undefined || (await homeOf(workspace, own[0]))) continue;
    const homes = await possibleHomes(workspace, folder);
    const linked = await workspace.cached(linkTargets);
    const unreached = own.filter((file) => !linked.has(file));
    findings.push(unreached.flatMap((file) => runRules([notePath], { file, workspace, homes })));
  }
  return findings.flat();
}

/** The real paths of the files in notes folders. A release also takes a note that a symbolic link leads to. */
async function linkTargets(workspace: Workspace): Promise<Set<string | undefined>> {
  const { files, root } = workspace;
  const folders = (await allHomes(workspace)).map(notesFolder);
  const notes = folders.flatMap((folder) => files.entries(folder).map((name) => `${folder}/${name}`));
  const readable = notes.filter((file) => files.kind(file) === "file");
  return new Set(readable.map((file) => toWorkspacePath(root, files.absolute(file))));
}
