import { visit } from "unist-util-visit";
import { codeSpan } from "../changelogs/write-section.js";
import { parseMarkdown } from "../markup/markdown/index.js";
import { escapeText } from "../qhelp/markdown/escape.js";
import type { ReleasePlan } from "../release/plan.js";
import { count, printable } from "../text/phrasing.js";
import { SourceFile } from "../text/source-file.js";

const CUT_SHORT = "\n\n_The rest of the notes did not fit here._\n";
/** More would push the notes out of sight. */
const MOST_WARNINGS = 20;

/** A section on what to look at before the release, or nothing. `folder` leads from the repository to the workspace. */
export function warningsAsMarkdown({ warnings, notices = [] }: ReleasePlan, folder: string): string {
  const items = [
    ...notices.map(asText),
    // A warning about the version matters more than one about a note's style.
    ...warnings
      .toSorted((left, right) => Number(right.rule === "note-understated") - Number(left.rule === "note-understated"))
      .map(
        ({ file, line, rule, problem, cure }) =>
          `${codeSpan(`${folder}${file}:${line}`)}: ${asText(`${problem} ${cure}`)} (${codeSpan(rule)})`,
      ),
  ];
  if (items.length === 0) return "";
  const rest = items.splice(MOST_WARNINGS);
  if (rest.length > 0) items.push(`The workflow's log has ${count(rest.length, "more warning")}.`);
  return `## Check before you merge\n\n${items.map((item) => `* ${item}\n`).join("")}\n`;
}

/** A message as Markdown, in which only its code spans are markup. */
function asText(message: string): string {
  return printable(message)
    .split(/(`[^`]+`)/)
    .map((part, index) => (index % 2 === 1 ? part : escapeText(part)))
    .join("");
}

/** Markdown of at most `limit` characters. It is cut after a whole block or list item, so no code block stays open. */
export function fitMarkdown(markdown: string, limit: number): string {
  if (markdown.length <= limit) return markdown;
  const room = limit - CUT_SHORT.length;
  let end = 0;
  visit(parseMarkdown(SourceFile.fromText("release notes", markdown.slice(0, limit))), (node, _index, parent) => {
    const offset = node.position?.end.offset ?? Infinity;
    if ((parent?.type === "root" || node.type === "listItem") && offset <= room) end = Math.max(end, offset);
  });
  return markdown.slice(0, end) + CUT_SHORT;
}
