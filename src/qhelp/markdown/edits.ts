import type { Heading, Nodes, Root } from "mdast";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { isIgnoreComment } from "../../markup/ignore-comments.js";
import type { Span, TextEdit } from "../../text/source-file.js";
import { bulletList, cweItem, cweUrl, referencesSection } from "../mdast/references.js";
import { writeMarkdown } from "./blocks.js";

// Markdown help is edited by the positions in its tree, so that the rest of the author's text stays as it was written.

const SECTION_NAME = /^(?:overview|description|summary|introduction|background|recommendation|example|reference)s?$/;

/** The first heading, if it is a title for the whole page: it repeats the query's name, or is the only `#` heading. */
export function ownTitle(tree: Root, queryName: string | undefined): Heading | undefined {
  const first = tree.children.find((node) => node.type !== "html");
  if (first?.type !== "heading") return undefined;
  const title = comparable(toString(first));
  if (queryName === undefined) return first.depth === 1 ? first : undefined;
  if (title === comparable(queryName)) return first;
  const isOnly = tree.children.every((node) => node === first || node.type !== "heading" || node.depth > 1);
  return first.depth === 1 && isOnly && !SECTION_NAME.test(title) ? first : undefined;
}

/** Removes `title` and turns each other `#` heading into `##`, since the page's title is put above them. */
export function headingEdits(tree: Root, text: string, title: Heading | undefined): TextEdit[] {
  const edits: TextEdit[] = [];
  visit(tree, "heading", (heading) => {
    const { start, end } = spanOf(heading);
    const source = text.slice(start, end);
    if (heading === title) edits.push({ start, end, text: "" });
    else if (heading.depth > 1) return;
    else if (!source.includes("\n")) edits.push({ start, end: start, text: "#" });
    else {
      const underline = source.slice(source.lastIndexOf("\n"));
      edits.push({ start: end - underline.length, end, text: underline.replaceAll("=", "-") });
    }
  });
  return edits;
}

/** Adds a reference for each of `cwes` that the text does not link to yet. */
export function cweEdits(tree: Root, text: string, cwes: readonly number[]): TextEdit[] {
  const items = [...new Set(cwes)].filter((cwe) => !text.includes(cweUrl(cwe))).map(cweItem);
  if (items.length === 0) return [];
  const blocks = tree.children.filter((node) => !isIgnoreComment(node));
  const heading = blocks.findLastIndex((node) => node.type === "heading" && /^references$/i.test(toString(node)));
  const next = heading < 0 ? -1 : blocks.findIndex((node, index) => index > heading && node.type === "heading");
  const last = blocks.at(next < 0 ? -1 : next - 1);
  const span = last ? spanOf(last) : { start: 0, end: 0 };
  const source = text.slice(span.start, span.end).trimEnd();
  const append = (added: string) => [{ start: span.start + source.length, end: span.end, text: added }];

  const markdown = writeMarkdown(heading < 0 ? referencesSection(items) : [bulletList(items)]).trimEnd();
  if (heading >= 0 && last?.type === "list" && !last.ordered) {
    return append(`\n${markdown.replace(/^\*/gm, source.trimStart().charAt(0))}`);
  }
  return append(`${last?.type === "code" ? missingFence(source) : ""}\n\n${markdown}`);
}

/** The line that closes a code block which runs to the end of the file. */
function missingFence(code: string): string {
  const [fence] = /^(?:`{3,}|~{3,})/.exec(code) ?? [];
  return !fence || new RegExp(`\\n {0,3}${fence}+$`).test(code) ? "" : `\n${fence}`;
}

function comparable(title: string): string {
  return title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function spanOf({ position }: Nodes): Span {
  return { start: position?.start.offset ?? 0, end: position?.end.offset ?? 0 };
}
