import type { Emphasis, PhrasingContent, Strong } from "mdast";
import { backticksAround, escapeText, linkDestination } from "./escape.js";

/** What encloses a piece of inline content. */
interface Context {
  readonly inCell?: boolean;
  readonly inLink?: boolean;
  /** The markers of the emphasis that is open. Using one again could close it. */
  readonly markers?: string;
}

const SPACE_OR_PUNCTUATION = /^(?:[ !-/:-@[-`{-~\p{Zs}\p{P}]|$)/u;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;

export function writePhrasing(nodes: readonly PhrasingContent[], context: Context = {}): string {
  let line = "";
  let previous = "";
  for (const [index, node] of nodes.entries()) {
    const next = nodes[index + 1];
    let written: string;
    if (node.type === "emphasis" || node.type === "strong") {
      written = emphasis(node, previous.slice(-1), next?.type === "text" ? next.value.charAt(0) : "", context);
    } else {
      written = leaf(node, context);
    }
    // A `!` would make an image of the link after it, and two code spans that touch would be read as one.
    if (next?.type === "link" && written.endsWith("!")) written = `${written.slice(0, -1)}\\!`;
    if (written.startsWith("`") && previous.endsWith("`")) line += "<!-- -->";
    line += previous = written;
  }
  return line;
}

function leaf(node: PhrasingContent, context: Context): string {
  switch (node.type) {
    case "text":
      return escapeText(node.value);
    case "inlineCode":
      return codeSpan(node.value, context);
    case "link":
      return `[${writePhrasing(node.children, { ...context, inLink: true })}](${linkDestination(node.url)})`;
    case "image":
      return `![${escapeText(node.alt ?? "")}](${linkDestination(node.url)})`;
    default:
      throw new TypeError(`Query help has no "${node.type}" nodes.`);
  }
}

function codeSpan(code: string, { inCell, inLink }: Context): string {
  // No code span can hold these: a cell ends at the pipe, and a line that starts `[…]:` defines a link.
  if ((inCell && code.includes("\\|")) || (inLink && code.includes("]:"))) return `<code>${escapeText(code)}</code>`;
  const ticks = backticksAround(code, 1);
  const losesSpaces = code.startsWith(" ") && code.endsWith(" ") && code !== " ";
  const padding = losesSpaces || code.startsWith("`") || code.endsWith("`") ? " " : "";
  return ticks + padding + (inCell ? code.replaceAll("|", "\\|") : code) + padding + ticks;
}

/** Uses the first marker that CommonMark's flanking rules accept between these neighbors, and else an HTML tag. */
function emphasis(node: Emphasis | Strong, before: string, after: string, context: Context): string {
  const { markers = "" } = context;
  const tag = node.data?.hName;
  const marker = ["*", "_"].find(
    (candidate) =>
      !markers.includes(candidate) &&
      candidate !== before &&
      flanks(candidate, before, edge(node.children[0], 0)) &&
      flanks(candidate, after, edge(node.children.at(-1), -1)),
  );
  if (tag || !marker) {
    const name = tag ?? (node.type === "strong" ? "strong" : "em");
    return `<${name}>${writePhrasing(node.children, context)}</${name}>`;
  }
  const delimiter = node.type === "strong" ? marker + marker : marker;
  return delimiter + writePhrasing(node.children, { ...context, markers: markers + marker }) + delimiter;
}

/** The first or last character of a node. All but text start and end with punctuation. */
function edge(node: PhrasingContent | undefined, index: 0 | -1): string {
  return node?.type === "text" ? (node.value.at(index) ?? "") : "`";
}

function flanks(marker: string, outside: string, inside: string): boolean {
  if (/\s/.test(inside)) return false;
  return SPACE_OR_PUNCTUATION.test(outside) || (marker === "*" && LETTER_OR_DIGIT.test(inside));
}
