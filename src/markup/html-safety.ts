import type { Definition, Image, Link, Nodes, Root } from "mdast";
import { toString } from "mdast-util-to-string";
import { withoutControlCharacters } from "../text/control-characters.js";
import type { SourceFile, TextEdit } from "../text/source-file.js";
import { addressEdits, htmlOffsets } from "./html-attributes.js";
import { ignoreCommentsInHtml } from "./ignore-comments.js";

const SCRIPT_SCHEME = /^(?:javascript|vbscript|data(?!:image\/(?:png|jpeg|gif|webp|avif)[;,])):/i;

/** Whether following an address could run a script. Browsers skip white space and control characters in a scheme. */
export function isScriptAddress(url: string): boolean {
  return SCRIPT_SCHEME.test(url.replace(/[\p{Cc} \uFFFD]/gu, ""));
}

/**
 * Prepares a tree to be written as Markdown: it empties script addresses, replaces control characters, and removes
 * `qlpress-ignore` comments. HTML output needs none of this, since `toSafeHast` does the same.
 */
export function makeSafeForMarkdown(node: Nodes): void {
  if (hasScriptAddress(node)) node.url = "";
  if (node.type === "html") node.value = edited(node.value, htmlEdits(node.value));
  for (const key in node) {
    const value: unknown = node[key as keyof Nodes];
    const clean = typeof value === "string" ? withoutControlCharacters(value) : value;
    if (clean !== value) Object.assign(node, { [key]: clean });
  }
  if (!("children" in node)) return;
  node.children.forEach(makeSafeForMarkdown);
  node.children = node.children.filter((child) => child.type !== "html" || child.value.trim()) as typeof node.children;
}

/**
 * Does the same for Markdown that is passed on as its author wrote it. `tree` is the parsed `source`. Any of the
 * caller's own `edits` that overlaps one of these is dropped.
 */
export function safeMarkdownText(tree: Root, source: SourceFile, edits: readonly TextEdit[] = []): string {
  return withoutControlCharacters(edited(source.text, [...safetyEdits(tree, source), ...edits]));
}

function safetyEdits(node: Nodes, source: SourceFile): TextEdit[] {
  if (node.type === "html") {
    const toFile = htmlOffsets(node, source);
    const edits = htmlEdits(node.value).map(({ start, end, text }) => ({
      start: toFile(start),
      end: toFile(end),
      text,
    }));
    return edits.map((edit) => (edit.text ? edit : withItsLine(edit, source)));
  }
  const inside = "children" in node ? node.children.flatMap((child) => safetyEdits(child, source)) : [];
  return hasScriptAddress(node) ? [...inside, rewrittenAddress(node, source, "")] : inside;
}

function hasScriptAddress(node: Nodes): node is Definition | Image | Link {
  return "url" in node && isScriptAddress(node.url);
}

function htmlEdits(html: string): TextEdit[] {
  return [
    ...addressEdits(html, (address) => (isScriptAddress(address) ? "" : address)),
    ...ignoreCommentsInHtml(html).map(({ start, end }) => ({ start, end, text: "" })),
  ];
}

/** The edit that gives a Markdown link, image or definition another address, which must be percent-encoded. */
export function addressEdit(node: Definition | Image | Link, source: SourceFile, url: string): TextEdit {
  const whole = rewrittenAddress(node, source, url);
  const written = source.text.slice(whole.start, whole.end);
  const lead = /\][(:]\s*<?/.exec(written);
  const at = lead ? lead.index + lead[0].length : -1;
  // An address with an escape or a character reference differs from its source.
  if (!lead || !written.startsWith(node.url, at)) return whole;
  return { start: whole.start + at, end: whole.start + at + node.url.length, text: withoutParentheses(url) };
}

/** A link with no address stays a link. As plain text, it could join the brackets around it into a new one. */
function rewrittenAddress(node: Definition | Image | Link, { text }: SourceFile, url: string): TextEdit {
  const [start, end] = [node.position?.start.offset ?? 0, node.position?.end.offset ?? 0];
  const escaped = (words: string) => words.replace(/[!-/:-@[-`{-~]/g, "\\$&");
  const target = withoutParentheses(url) + (url && node.title ? ` "${escaped(node.title)}"` : "");
  if (node.type === "definition") return { start, end, text: `[${node.identifier}]: ${target || "<>"}` };
  if (node.type === "link" && text[start] === "[")
    return { start: node.children.at(-1)?.position?.end.offset ?? start + 1, end, text: `](${target})` };
  return { start, end, text: `${node.type === "image" ? "!" : ""}[${escaped(toString(node))}](${target})` };
}

function withoutParentheses(url: string): string {
  return url.replace(/[() ]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
}

/** A comment on a line of its own takes that line with it, unless the blocks above and below would then join. */
function withItsLine(edit: TextEdit, source: SourceFile): TextEdit {
  const [first, last] = [source.locate(edit.start), source.locate(edit.end)];
  const isBlank = (text: string) => /^[\s>]*$/.test(text);
  const [above, below] = [first.line > 1 ? source.lineText(first.line - 1) : "", source.lineText(last.line + 1)];
  const isAlone =
    isBlank(source.lineText(first.line).slice(0, first.column - 1)) &&
    isBlank(source.lineText(last.line).slice(last.column - 1));
  if (!isAlone || !(isBlank(above) || isBlank(below) || /^[\s>]*[-+*] /.test(below))) return edit;
  const linesBelow = isBlank(above) && isBlank(below) ? 2 : 1;
  return { start: source.offsetAt(first.line, 1), end: source.offsetAt(last.line + linesBelow, 1), text: "" };
}

/** Of two edits that overlap, the one that starts first is made. */
export function edited(text: string, edits: readonly TextEdit[]): string {
  let [result, done] = ["", 0];
  for (const edit of edits.toSorted((left, right) => left.start - right.start)) {
    if (edit.start < done) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}
