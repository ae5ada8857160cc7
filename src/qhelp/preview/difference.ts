import { structuredPatch } from "diff";
import { InputFault } from "../../text/input-fault.js";
import type { Change } from "../../workspace/change.js";
import { fenced } from "../markdown/escape.js";
import { helpBeside, type HelpFiles } from "../paths.js";
import { readHelp } from "../read.js";

const MOST_EDITS = 2000;
const LONG_LINE = /^.{120,}$/gm;

/** The files as they were at the merge base. Git is asked only for those that differ. */
export function filesAtBase(current: HelpFiles, change: Change): HelpFiles {
  const touched = new Set([...change.changed, ...change.deleted]);
  const added = new Set(change.added);
  return {
    kind: (path) => (!touched.has(path) ? current.kind(path) : added.has(path) ? undefined : "file"),
    read(path, limit) {
      const file = touched.has(path) ? change.readBase(path, limit) : current.read(path, limit);
      if (!file) throw new InputFault("missing", path, `The base has no file ${path}.`, "Compare with another base.");
      return file;
    },
  };
}

/** How `markdown` differs from the rendering that the same page had at the base, as Markdown. */
export function describeDifference(base: HelpFiles, path: string, markdown: string): string {
  const oldPath = helpBeside(base, path);
  if (!oldPath) return "This page is new.";
  const old = readHelp(base, oldPath).content?.markdown();
  if (old === undefined) return "This page could not be rendered before the change.";
  if (old === markdown) return "The text of this page did not change.";
  const patch = structuredPatch("", "", bySentence(old), bySentence(markdown), "", "", {
    context: 2,
    maxEditLength: MOST_EDITS,
  });
  if (!patch) return "Too much of this page changed to show the difference.";
  return fenced(patch.hunks.map((hunk) => hunk.lines.join("\n")).join("\n@@\n"), "diff");
}

/** A paragraph is one line, and a reviewer should not have to search all of it for the word that changed. */
function bySentence(markdown: string): string {
  return markdown.replace(LONG_LINE, (line) => line.replace(/(?<=[^\d\s][.!?]) (?=[A-Z])/g, "\n"));
}
