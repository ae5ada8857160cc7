import type { ListItem, Nodes, RootContent } from "mdast";
import type { Fault, Severity } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import { isIgnoreComment } from "../../markup/ignore-comments.js";
import type { SourceFile, TextEdit } from "../../text/source-file.js";
import { descendants, spanOf, topItems } from "../description.js";
import { hasText } from "../note.js";
import { exampleNote, type DescriptionSubject } from "./subject.js";

const OPEN_FENCE = "This code fence is never closed.";

// A bullet that a word processor made, or whose space is missing. In `-Werror` and `*Impl`, the sign belongs to the word.
const MISTYPED_BULLET =
  /^[ \t\u00A0]*(?:[•·–—][ \t\u00A0]*|[*+-][ \u00A0]+|[*+-](?=`|[A-Za-z][a-z]+ed\b|(?:The|An?|Add|Fix|New) ))/gm;

const described = (description: string): Record<string, string> => exampleNote({ description });

export const noteList: Rule<DescriptionSubject> = {
  id: "note-list",
  summary: "A description is a list whose items start with `* ` in column 1.",
  reason:
    "A release copies notes one after another. Another marker splits the changelog's list, bare text joins the item " +
    "above it, and an unclosed fence swallows the rest of the changelog. Nested content may have any form. " +
    "The setting `notes.marker` chooses `-` or `+` in place of `*`.",
  examples: [
    { title: "Nested content", files: described("* Added models for two readers:\n  - `ZipFile`\n  - `JarFile`") },
    {
      title: "Another marker, indented",
      files: described(" - Fixed a crash on\n   empty archives."),
      finds: "error",
      fixed: described("* Fixed a crash on\n  empty archives."),
    },
    { title: "No bullet", files: described("Fixed a crash."), finds: "error", fixed: described("* Fixed a crash.") },
    { title: "Text after the list", files: described("* Fixed a crash.\n\nIt was rare."), finds: "warning" },
    { title: "An unclosed code span", files: described("* Fixed a crash in `ZipFile."), finds: "warning" },
  ],
  *check({ note, workspace, source, tree }) {
    const bullet = `${workspace.config.notes?.marker ?? "*"} `;
    const blocks = tree.children.filter((node) => !isIgnoreComment(node));
    const [first] = blocks;
    if (!first || !hasText(note)) {
      const cure = `Say what changed for users, on a line that starts with "${bullet}".`;
      yield fault(source, note.span?.start ?? 0, "error", "The note has no description.", cure);
      return;
    }
    if (first.type !== "list") yield notAList(source, first, bullet, blocks.length === 1);

    const isIndented = first.type === "list" && note.text.trimStart() !== note.text;
    // One space nests nothing. Only the CodeQL CLI objects to it, and that does not read `notes.folder`.
    const allowedIndent = note.home.kind === "shared" ? " " : "";
    for (const item of topItems(tree)) yield* itemFaults(source, item, { bullet, allowedIndent, isIndented });

    // Everything after an unclosed fence is misread, so it gets no findings of its own.
    const open = [...descendants(tree)].flatMap((node) => unclosed(source, node));
    const fence = open.findIndex(({ problem }) => problem === OPEN_FENCE);
    yield* fence < 0 ? open : open.slice(0, fence + 1);

    const stray = first.type === "list" && fence < 0 ? tree.children.find(isOutsideList) : undefined;
    if (stray) {
      const cure = `Indent it by two spaces to keep it in the item above, or start it with "${bullet}".`;
      yield fault(source, spanOf(stray).start, "warning", "This text comes after the list.", cure);
    }
  },
};

function fault(source: SourceFile, offset: number, severity: Severity, problem: string, cure: string): Fault {
  return { ...source.locate(offset), severity, problem, cure };
}

function written(source: SourceFile, node: Nodes): string {
  return source.text.slice(spanOf(node).start, node.position?.end.offset);
}

function lineStart(source: SourceFile, node: Nodes): number {
  return source.text.lastIndexOf("\n", spanOf(node).start - 1) + 1;
}

function notAList(source: SourceFile, node: RootContent, bullet: string, isAlone: boolean): Fault {
  const start = lineStart(source, node);
  const text = source.text.slice(start, node.position?.end.offset);
  const found = fault(
    source,
    start,
    "error",
    `The description does not start with "${bullet}".`,
    "Write it as a list item.",
  );
  if (node.type === "code" && /^[ \t]+[*+-] /.test(text)) {
    return { ...found, cure: "Start the item in column 1.", fix: { edits: dedent(text, start) } };
  }
  if (node.type !== "paragraph") return found;
  const startsWithText = node.children[0]?.type === "text";
  const bullets = Array.from(startsWithText ? text.matchAll(MISTYPED_BULLET) : [], ({ 0: mistyped, index }) => ({
    start: start + index,
    end: start + index + mistyped.length,
    text: bullet,
  }));
  if (bullets[0]?.start === start)
    return { ...found, cure: `Start each item with "${bullet}".`, fix: { edits: bullets } };
  if (!isAlone || (startsWithText && /^\s*[*+|-]/.test(text))) return found;
  return {
    ...found,
    cure: `Put "${bullet}" before it.`,
    fix: { edits: [{ start, end: spanOf(node).start, text: bullet }] },
  };
}

interface ListStyle {
  readonly bullet: string;
  readonly allowedIndent: string;
  /** Whether the list's first item is indented. */
  readonly isIndented: boolean;
}

function itemFaults(source: SourceFile, item: ListItem, { bullet, allowedIndent, isIndented }: ListStyle): Fault[] {
  const start = lineStart(source, item);
  const text = source.text.slice(start, item.position?.end.offset);
  const [, indent = "", marker = "", gap = ""] = /^([ \t]*)(\S+)(\s?)/.exec(text) ?? [];
  const error = (problem: string, cure: string): Fault => fault(source, start + indent.length, "error", problem, cure);

  if (item.children.length === 0) return [error("This list item is empty.", "Say what changed, or remove the line.")];
  const edits = dedent(text, start);
  if (marker + gap === bullet) {
    if (indent === allowedIndent) return [];
    const cure = `Start it in column 1${isIndented ? "" : ", or indent it by two spaces to nest it"}.`;
    const severity = isIndented ? "error" : "warning";
    return edits.length > 0 ? [{ ...error("This item is indented.", cure), severity, fix: { edits } }] : [];
  }
  const replacement = { start: start + indent.length, end: start + (indent + marker + gap).length, text: bullet };
  const problem =
    marker === bullet.trim() ? `No space follows this "${marker}".` : `This item starts with "${marker}".`;
  return [
    {
      ...error(problem, `Start it with "${bullet}".`),
      fix: gap === "\n" || /\d{3}/.test(marker) ? undefined : { edits: [...edits, replacement] },
    },
  ];
}

/** Takes the first line's indentation off every line, so that nested content stays nested. */
function dedent(text: string, start: number): TextEdit[] {
  const width = text.search(/[^ \t]/);
  const margins = width > 0 ? text.matchAll(new RegExp(`^[ \\t]{1,${width}}`, "gm")) : [];
  return Array.from(margins, ({ 0: margin, index }) => ({
    start: start + index,
    end: start + index + margin.length,
    text: "",
  }));
}

function isOutsideList(node: RootContent): boolean {
  return node.type !== "list" && node.type !== "definition" && !(node.type === "html" && node.value.startsWith("<!--"));
}

function unclosed(source: SourceFile, node: Nodes): Fault[] {
  if (node.type === "text" && node.value.includes("`")) {
    const tick = written(source, node).replace(/\\./g, "  ").indexOf("`");
    const cure = "Add the closing backtick, or write \\` for a backtick itself.";
    return tick < 0
      ? []
      : [fault(source, spanOf(node).start + tick, "warning", "This code span is never closed.", cure)];
  }
  if (node.type === "html" && node.value.lastIndexOf("<!--") > node.value.lastIndexOf("-->")) {
    const offset = spanOf(node).start + written(source, node).lastIndexOf("<!--");
    const cure = 'End it with "-->", or it will hide the rest of the changelog.';
    return [fault(source, offset, "warning", "This comment is never closed.", cure)];
  }
  const lines = node.type === "code" ? written(source, node).trimEnd().split("\n") : [];
  const fence = /^(`{3,}|~{3,})/.exec(lines[0] ?? "")?.[0];
  const last = lines.length > 1 ? lines.at(-1)?.replace(/^[\s>]+/, "") : undefined;
  if (!fence || (last?.startsWith(fence) && /^[`~]+$/.test(last))) return [];
  const cure = `End it with a line "${fence}", and indent every line of it as far as this one.`;
  return [fault(source, spanOf(node).start, "warning", OPEN_FENCE, cure)];
}
