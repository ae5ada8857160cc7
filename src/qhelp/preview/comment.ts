import fs from "node:fs";
import { visit } from "unist-util-visit";
import { Refusal } from "../../findings/errors.js";
import { makeSafeForMarkdown } from "../../markup/html-safety.js";
import { parseMarkdown, toMarkdown } from "../../markup/markdown/index.js";
import { count, printable } from "../../text/phrasing.js";
import { SourceFile } from "../../text/source-file.js";
import { escapeHtml, fenced } from "../markdown/escape.js";
import { disableMentions } from "./isolate.js";

const FIRST_LINE = "QHelp previews:";
export const NOTHING_TO_PREVIEW = `${FIRST_LINE}\n\nThis change affects no query help.\n`;

/** GitHub's limit on a comment, in characters. */
const LIMIT = 65_536;
/** Enough for the first line, and for the words and fences around the list of pages that were left out. */
const FRAME = 500;
const MOST_BYTES_PER_CHARACTER = 4;

export interface PagePreview {
  readonly path: string;
  readonly markdown: string;
  readonly failed: boolean;
}

/** The comment, with as many whole pages as fit and the names of the rest. */
export function composeComment(pages: readonly PagePreview[]): string {
  if (pages.length === 0) return NOTHING_TO_PREVIEW;
  const entries = pages.map((page) => ({ ...page, block: details(page), line: `${printable(page.path)}\n` }));
  let room = LIMIT - FRAME;
  let namesLeft = entries.reduce((sum, { line }) => sum + line.length, 0);
  const shown = new Set<object>();
  // A page that fails is the one that its author most needs to see.
  for (const entry of entries.toSorted((left, right) => Number(right.failed) - Number(left.failed))) {
    if (entry.block.length + Math.min(namesLeft - entry.line.length, LIMIT / 2) > room) continue;
    shown.add(entry);
    room -= entry.block.length;
    namesLeft -= entry.line.length;
  }
  const blocks = entries.filter((entry) => shown.has(entry)).map(({ block }) => block);
  const leftOut = entries.filter((entry) => !shown.has(entry)).map(({ line }) => line);
  return `${FIRST_LINE}\n${blocks.join("")}${leftOut.length > 0 ? omissions(leftOut, room) : ""}`;
}

function details({ path, markdown, failed }: PagePreview): string {
  const summary = escapeHtml(disableMentions(printable(path)));
  return `\n<details${failed ? " open" : ""}>\n<summary>${summary}</summary>\n\n${markdown.trimEnd()}\n\n</details>\n`;
}

function omissions(lines: readonly string[], room: number): string {
  let length = 0;
  const named = lines.filter((line) => (length += line.length) <= room);
  const rest = lines.length - named.length;
  // A long run of backticks in a name would lengthen the fences past the room kept for them.
  const list = named.join("").replace(/`{3,}/g, "``") + (rest > 0 ? `and ${count(rest, "other")}` : "");
  return `\n${count(lines.length, "page")} did not fit in this comment:\n\n${fenced(list.trimEnd(), "text")}\n`;
}

/** The comment in a file that a pull request's own workflow wrote, and that may therefore hold anything. */
export function readCommentFile(path: string): string {
  const refuse = (problem: string) => new Refusal(`${path} ${problem} Make the file with "qlpress qhelp preview".`);
  const tooLong = `is longer than GitHub's limit of ${count(LIMIT, "character")}.`;
  const stats = fs.lstatSync(path);
  if (!stats.isFile()) throw refuse("is not a plain file.");
  if (stats.size > LIMIT * MOST_BYTES_PER_CHARACTER) throw refuse(tooLong);
  const file = SourceFile.fromBytes(path, fs.readFileSync(path));
  if (!hasFirstLine(file.text)) throw refuse(`does not start with the line "${FIRST_LINE}".`);
  const body = safeCommentText(file);
  if (body.length > LIMIT) throw refuse(tooLong);
  return body;
}

export function hasFirstLine(body: string): boolean {
  return body.split("\n", 1)[0]?.trimEnd() === FIRST_LINE;
}

/** The text without mentions, script addresses and control characters. */
export function safeCommentText(file: SourceFile): string {
  const tree = parseMarkdown(file);
  const before = JSON.stringify(tree);
  makeSafeForMarkdown(tree);
  visit(tree, (node) => {
    if (node.type === "text" || node.type === "html") node.value = disableMentions(node.value);
  });
  return JSON.stringify(tree) === before ? file.text : toMarkdown(tree);
}
