import type { Nodes } from "mdast";
import { addressEdits, htmlOffsets } from "../../markup/html-attributes.js";
import { addressEdit, safeMarkdownText } from "../../markup/html-safety.js";
import { walk } from "../../markup/rst/index.js";
import type { SourceFile, TextEdit } from "../../text/source-file.js";
import type { LinkTarget } from "../links/target.js";
import type { GuidePage } from "../page.js";

const OTHER_EXTENSION = /\.(rst|rest|txt|markdown)(?=$|[?#])/;

/**
 * A Markdown page as its author wrote it, with links that follow pages to their new names. `movedTo` gives the address
 * of a file whose copy has another place relative to the page.
 */
export function copyMarkdown(
  page: GuidePage,
  source: SourceFile,
  movedTo: (target: LinkTarget) => string | undefined,
): string {
  const addressOf = (url: string, target: LinkTarget | undefined) =>
    target?.kind === "page" ? url.replace(OTHER_EXTENSION, ".md") : ((target && movedTo(target)) ?? url);

  function editsOf(node: Nodes): TextEdit[] {
    if ("url" in node) {
      const url = addressOf(node.url, node.data?.linkTarget);
      return url === node.url ? [] : [addressEdit(node, source, url)];
    }
    if (node.type !== "html") return [];
    const toFile = htmlOffsets(node, source);
    const edits = addressEdits(node.value, (url) => addressOf(url, node.data?.linkTargets?.get(url)));
    return edits.map(({ start, end, text }) => ({ start: toFile(start), end: toFile(end), text }));
  }

  const edits: TextEdit[][] = [];
  walk(page.tree, (node) => edits.push(editsOf(node)));
  return safeMarkdownText(page.tree, source, edits.flat());
}
