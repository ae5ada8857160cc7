import fs from "node:fs";
import { posix } from "node:path";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { Change } from "../../workspace/change.js";
import { isWithin, resolveReference } from "../../workspace/paths.js";
import type { Workspace } from "../../workspace/workspace.js";
import { GUIDE_TEXT } from "../paths.js";
import { findGuidesFolder } from "../project/folder.js";

const WAY_OUT = /\.\.[/\\].*/g;

/**
 * Whether a change touches the guides, or a file that one may name. Most changes are to code that none does, and for
 * those this glance is all that `check` pays: it asks nothing of git, and loads no parser.
 */
export function changeConcernsGuides(workspace: Workspace, { changed, deleted }: Change): boolean {
  const folder = findGuidesFolder(workspace);
  if (folder === undefined) return false;
  const touched = [...changed, ...deleted];
  if (touched.some((file) => isWithin(file, folder))) return true;
  const references = workspace.cached(outwardReferences);
  const goneFolders = deleted.map((file) => posix.dirname(file)).filter((each) => !workspace.files.kind(each));
  const names = new Set([
    ...touched.map((file) => posix.basename(file)),
    ...goneFolders.flatMap((each) => each.split("/")),
  ]);
  return [...names].some((name) => references.includes(name) || references.includes(encodeURIComponent(name)));
}

/** Text in which stands the name of every file outside the folder that a guide uses. */
function outwardReferences(workspace: Workspace): string {
  const [{ files }, folder = "."] = [workspace, findGuidesFolder(workspace)];
  const references: string[] = [];
  const [folders, texts] = [[folder], new Set<string>()];
  for (const each of folders) {
    for (const entry of fs.readdirSync(files.absolute(each), { withFileTypes: true })) {
      const path = `${each}/${entry.name}`;
      if (entry.isSymbolicLink()) references.push(fs.readlinkSync(`${files.absolute(each)}/${entry.name}`));
      if (entry.isDirectory() && !/^(\.|_build$|node_modules$)/.test(entry.name)) folders.push(path);
      else if (GUIDE_TEXT.test(entry.name)) texts.add(path);
    }
  }
  for (const path of texts) {
    const source = attempt(() => files.read(path, LIMITS.document));
    if (source instanceof InputFault) continue;
    // Markdown can also start from the root, and an included file can be anywhere.
    const isWhole = /\.(md|markdown)$/i.test(path) || !isWithin(path, folder);
    if (isWhole) references.push(source.text);
    for (const [reference] of source.text.matchAll(WAY_OUT)) {
      references.push(reference);
      const included = !isWhole && /\.(rst|inc)$/.test(reference) && resolveReference(path, reference);
      if (included && files.kind(included) === "file") texts.add(included);
    }
  }
  return references.join("\n");
}
