import type { List, RootContent, Table } from "mdast";
import { escapeLineStart, fenced } from "./escape.js";
import { writeHtml } from "./html.js";
import { writePhrasing } from "./phrasing.js";

/**
 * Writes the mdast that `toMdast` makes as GitHub Markdown. remark-stringify has no form for `sub`, `sup` or a table
 * without a header, joins code spans that touch, and breaks a table at `\|` in code. It also escapes other characters,
 * which would change rendered help that users have committed.
 */
export function writeMarkdown(blocks: readonly RootContent[]): string {
  return `${flow(blocks)}\n`;
}

/** `marker` is that of the list item which `blocks` fill, if any. */
function flow(blocks: readonly RootContent[], marker?: string): string {
  let markdown = "";
  let takenMarker = marker;
  for (const [index, block] of blocks.entries()) {
    if (index > 0) markdown += marker && isTightSublist(blocks[index - 1], block) ? "\n" : "\n\n";
    if (block.type === "list") {
      // Two lists in a row with one marker would merge, and `* * *` is a rule.
      const [usual, other] = block.ordered ? [".", ")"] : ["*", "-"];
      takenMarker = takenMarker === usual ? other : usual;
      markdown += list(block, takenMarker);
    } else {
      takenMarker = undefined;
      markdown += write(block);
    }
  }
  return markdown;
}

function isTightSublist(previous: RootContent | undefined, block: RootContent): boolean {
  return (
    previous?.type === "paragraph" && block.type === "list" && block.children[0]?.children[0]?.type === "paragraph"
  );
}

function write(block: RootContent): string {
  switch (block.type) {
    case "paragraph":
      return escapeLineStart(writePhrasing(block.children));
    case "heading":
      return `${"#".repeat(block.depth)} ${writePhrasing(block.children).replace(/#$/, "\\#")}`;
    case "code":
      return fenced(block.value, block.lang ?? "");
    case "blockquote":
      return block.data?.hName === "table" ? writeHtml(block) : indent(flow(block.children), "> ", "> ");
    case "table":
      return table(block);
    case "thematicBreak":
      return "---";
    default:
      throw new TypeError(`Query help has no "${block.type}" nodes.`);
  }
}

function list({ ordered, children }: List, marker: string): string {
  const items = children.map((item, index) => {
    const bullet = `${ordered ? index + 1 : ""}${marker} `;
    return indent(flow(item.children, marker), bullet, " ".repeat(bullet.length));
  });
  return items.join(children.some((item) => item.spread) ? "\n\n" : "\n");
}

function indent(text: string, first: string, rest: string): string {
  if (!text.includes("\n")) return text ? first + text : first.trimEnd();
  return text
    .split("\n")
    .map((line, index) => indent(line, index === 0 ? first : rest, rest))
    .join("\n");
}

/** GitHub's tables must have a header, and drop the cells that lie beyond it. */
function table({ children }: Table): string {
  const width = children.reduce((widest, row) => Math.max(widest, row.children.length), 0);
  const rows = children.map((row) => row.children.map((cell) => writePhrasing(cell.children, { inCell: true })));
  const hasHeader = children[0]?.children.some((cell) => cell.data?.hName === "th");
  const given = (hasHeader && rows.shift()) || [];
  const header = Array.from({ length: width }, (_, column) => given[column] ?? "");
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
