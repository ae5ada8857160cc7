import GithubSlugger from "github-slugger";
import type { Heading, Paragraph } from "mdast";
import { makeCallout } from "../../markup/html-alerts.js";
import { htmlTitle } from "../../markup/html-title.js";
import { readFrontmatter } from "../../markup/markdown/frontmatter.js";
import { parseMarkdown } from "../../markup/markdown/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import type { SourceFile } from "../../text/source-file.js";
import { type FaultLog, plainText, setProperties, spanOf, walk } from "../../markup/rst/index.js";
import { type Candidate, emptyDocument, type GuideDocument, spanAt, startOfFile } from "./document.js";

const OWN_ID = /\{ ?#([\w.:-]+) ?\}$/;
const NO_BREAK_SPACE_AFTER_MARKER = /^[ \t>]*(#{1,6}|[-+*]|\d{1,9}[.)])\u00A0/gm;

/** Reads GitHub's Markdown into the same shape as reStructuredText: headings have ids, and alerts are callouts. */
export function readMarkdown(candidate: Candidate, source: SourceFile): GuideDocument {
  const page = emptyDocument(candidate);
  const { end, metadata } = readMetadata(source, page.faults);
  const tree = parseMarkdown(source, end);
  const slugger = new GithubSlugger();
  let title: string | undefined;
  walk(tree, (node) => {
    node.position = { ...startOfFile(source.path), ...node.position };
    if (node.type === "blockquote") makeCallout(node);
    if (node.type === "paragraph") checkNoBreakSpaces(node, source, page.faults);
    if (node.type === "html" && title === undefined) title = htmlTitle(node.value) || undefined;
    if (node.type !== "heading") return;
    setProperties(node, { id: takeOwnId(node) ?? slugger.slug(plainText(node)) });
    if (node.depth === 1 || !metadata.has("title")) title ??= plainText(node);
  });
  return { ...page, title: title || metadata.get("title") || candidate.name, tree, metadata };
}

function readMetadata(source: SourceFile, faults: FaultLog): { end: number; metadata: Map<string, string> } {
  const mapping = attempt(() => readFrontmatter(source)) ?? { end: 0, data: {} };
  if (mapping instanceof InputFault) {
    // Two rules around some text are Markdown too, so this is no error.
    const problem = `This looks like frontmatter, but is shown as text. ${mapping.problem}`;
    faults.report("unsupported", startOfFile(source.path), problem, mapping.cure);
    return { end: 0, metadata: new Map() };
  }
  const fields = Object.entries(mapping.data).filter(
    ([, value]) => value !== false && (value === null || typeof value !== "object"),
  );
  return {
    end: mapping.end,
    metadata: new Map(fields.map(([key, value]) => [key, String(value ?? "")])),
  };
}

/** A heading or a list item is read as a paragraph if a no-break space was typed after its marker. */
function checkNoBreakSpaces(paragraph: Paragraph, source: SourceFile, faults: FaultLog): void {
  const { start, end } = spanOf(paragraph);
  for (const { 0: found, 1: marker, index } of source.text
    .slice(start.offset, end.offset)
    .matchAll(NO_BREAK_SPACE_AFTER_MARKER)) {
    const offset = start.offset + index + found.length - 1;
    const problem = `A no-break space (U+00A0) follows "${marker}", so this is not read as the markup that it looks like.`;
    const fix = { edits: [{ start: offset, end: offset + 1, text: " " }] };
    faults.report("unsupported", spanAt(source, offset), problem, "Type an ordinary space.", { fix });
  }
}

/** Several site generators let a heading end in `{#id}`. */
function takeOwnId(heading: Heading): string | undefined {
  const last = heading.children.at(-1);
  const match = last?.type === "text" ? OWN_ID.exec(last.value) : null;
  if (match && last?.type === "text") last.value = last.value.slice(0, match.index).trimEnd();
  return match?.[1];
}
