import { structuredPatch } from "diff";
import type { WorkspaceFiles } from "../../workspace/files.js";
import { fenced } from "../markdown/escape.js";
import { helpBeside } from "../paths.js";
import { readHelp } from "../read.js";

const MOST_EDITS = 2000;
const LONG_LINE = /^.{120,}$/gm;

/** How `markdown` differs from the rendering that the same page had at the base, as Markdown. */
export function describeDifference(base: WorkspaceFiles, path: string, markdown: string): string {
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
