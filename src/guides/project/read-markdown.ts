import GithubSlugger from "github-slugger";
import type { Blockquote, Heading } from "mdast";
import { parseMarkdown } from "../../markup/markdown/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { readYamlMapping } from "../../text/yaml.js";
import type { SourceFile } from "../../text/source-file.js";
import { type FaultLog, plainText, setProperties, spanOf, walk } from "../../markup/rst/index.js";
import { emptyDocument, type MarkdownReader, startOfFile } from "./document.js";

const FRONT_MATTER = /^(---[ \t]*\n)((?:[^]*?\n)??)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const ALERT = /^\[!(NOTE|TIP|IMPORTANT|WARNING|CAUTION)\][ \t]*(?:\n|$)/i;
const OWN_ID = /\{ ?#([\w.:-]+) ?\}$/;

/** Reads GitHub's Markdown into the same shape as reStructuredText: headings have ids, and alerts are callouts. */
export const readMarkdown: MarkdownReader = (candidate, source) => {
  const page = emptyDocument(candidate);
  const { end, metadata } = readFrontMatter(source, page.faults);
  const tree = parseMarkdown(source, end);
  const slugger = new GithubSlugger();
  let title: string | undefined;
  walk(tree, (node) => {
    node.position = { ...startOfFile(source.path), ...node.position };
    if (node.type === "blockquote") makeCallout(node, source.path);
    if (node.type !== "heading") return;
    setProperties(node, { id: takeOwnId(node) ?? slugger.slug(plainText(node)) });
    if (node.depth === 1 || !metadata.has("title")) title ??= plainText(node);
  });
  return { ...page, title: title || metadata.get("title") || candidate.name, tree, metadata };
};

function readFrontMatter(source: SourceFile, faults: FaultLog): { end: number; metadata: Map<string, string> } {
  const [block = "", fence = "", yaml = ""] = FRONT_MATTER.exec(source.text) ?? [];
  const mapping = block
    ? attempt(() => readYamlMapping(source, { start: fence.length, end: fence.length + yaml.length }))
    : { data: {} };
  if (mapping instanceof InputFault) {
    // Two rules around some text are Markdown too, so this is no error.
    const problem = `This looks like front matter, but is shown as text. ${mapping.problem}`;
    faults.report("unsupported", startOfFile(source.path), problem, mapping.cure);
    return { end: 0, metadata: new Map() };
  }
  const fields = Object.entries(mapping.data).filter(
    ([, value]) => value !== false && (value === null || typeof value !== "object"),
  );
  return {
    end: block.length,
    metadata: new Map(fields.map(([key, value]) => [key, String(value ?? "")])),
  };
}

/** Several site generators let a heading end in `{#id}`. */
function takeOwnId(heading: Heading): string | undefined {
  const last = heading.children.at(-1);
  const match = last?.type === "text" ? OWN_ID.exec(last.value) : null;
  if (match && last?.type === "text") last.value = last.value.slice(0, match.index).trimEnd();
  return match?.[1];
}

function makeCallout(quote: Blockquote, file: string): void {
  const [paragraph] = quote.children;
  const [first] = paragraph?.type === "paragraph" ? paragraph.children : [];
  const [marker, written] = (first?.type === "text" && ALERT.exec(first.value)) || [];
  if (paragraph?.type !== "paragraph" || first?.type !== "text" || !marker || !written) return;

  first.value = first.value.slice(marker.length);
  if (!first.value && paragraph.children.length === 1) quote.children.shift();
  const [kind, position] = [written.toLowerCase(), { ...spanOf(first), file }];
  const title = { type: "text" as const, value: kind.charAt(0).toUpperCase() + kind.slice(1), position };
  quote.children.unshift({
    type: "paragraph",
    data: { hProperties: { className: ["callout-title"] } },
    children: [title],
    position,
  });
  setProperties(quote, { className: ["callout", `callout-${kind}`] });
}
