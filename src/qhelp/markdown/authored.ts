import { bulletList, cweItem, cweUrl, referencesSection } from "../mdast/references.js";
import { writeMarkdown } from "./blocks.js";

// Markdown help is edited by lines, so that the author's text comes out as it went in.

const TITLE = /^\s*# +(.*)\n?/;
const FENCE = /^\s*(`{3,}(?=[^`]*$)|~{3,})(.*)/;
const HEADING = /^ {0,3}#{1,6}(?:\s|$)/;
const UNDERLINE = /^(?:=+|-+)\s*$/;
const REFERENCES = /^[#\s]*references[#\s]*$/i;

/** The level-one heading that the text starts with, if any, and what follows it. */
export function splitTitle(text: string): { title?: string; rest: string } {
  const [line = "", title] = TITLE.exec(text) ?? [];
  return { title: title?.trim(), rest: text.slice(line.length) };
}

/** The text with its level-one headings at level two, since the page's title stands above them. */
export function belowTitle(text: string): string {
  const lines = text.split("\n");
  for (const index of scan(lines).headings) {
    const [line = "", next = ""] = lines.slice(index, index + 2);
    if (HEADING.test(line)) lines[index] = line.replace(/^ *#(?!#)/, "$&#");
    else lines[index + 1] = next.replaceAll("=", "-");
  }
  return lines.join("\n");
}

/** The text with a reference for each of `cwes` that it does not link to yet, and no blank lines at its ends. */
export function withCweReferences(text: string, cwes: readonly number[]): string {
  const lines = text.trimEnd().split("\n");
  lines.splice(
    0,
    lines.findIndex((line) => line.trim() !== ""),
  );
  const items = [...new Set(cwes)].filter((cwe) => !text.includes(cweUrl(cwe))).map(cweItem);
  if (items.length === 0) return lines.join("\n");

  const { headings, openFence } = scan(lines);
  if (openFence) lines.push(openFence);
  const start = headings.findLast((index) => REFERENCES.test(lines[index] ?? ""));
  if (start === undefined) return `${lines.join("\n")}\n\n${writeMarkdown(referencesSection(items))}`.trimEnd();

  const end = headings.find((index) => index > start) ?? lines.length;
  const lastUnindented = lines.slice(start, end).findLast((line) => /^\S/.test(line));
  const [, bullet] = /^([*+-]) /.exec(lastUnindented ?? "") ?? [];
  const list = writeMarkdown([bulletList(items)]).replace(/^\*/gm, bullet ?? "*");
  const before = lines.slice(0, end).join("\n").trimEnd();
  return `${before}${bullet ? "\n" : "\n\n"}${list}\n${lines.slice(end).join("\n")}`.trimEnd();
}

/** The lines that are headings, and the fence that is still open after the last line. */
function scan(lines: readonly string[]): { headings: number[]; openFence: string | undefined } {
  const headings: number[] = [];
  let openFence: string | undefined;
  for (const [index, line] of lines.entries()) {
    const [, fence, info] = FENCE.exec(line) ?? [];
    if (openFence) {
      if (fence?.startsWith(openFence) && !info?.trim()) openFence = undefined;
    } else if (fence) {
      openFence = fence;
    } else if (HEADING.test(line) || (/^\w/.test(line) && UNDERLINE.test(lines[index + 1] ?? ""))) {
      headings.push(index);
    }
  }
  return { headings, openFence };
}
