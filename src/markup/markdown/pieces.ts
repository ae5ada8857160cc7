import type { Nodes, Root, RootContent } from "mdast";

/** remark holds some hundred bytes for each character until it is done, so a longer text is parsed piece by piece. */
const PIECE_LENGTH = 64 * 1024;
// After a blank line, a heading or a word in column 1 ends every list, quote and table before it.
const BLOCK_START = /\n\n(?=[#A-Za-z])/g;
const DEFINED_LABEL = /^[ \t>]*\[([^[\]]{1,999})\]:/gm;
const LABEL = /\[([^[\]]{1,999})\]/g;

/** The tree that `parse` would give for `text`, in bounded memory. */
export function parseInPieces(text: string, parse: (text: string) => Root, pieceLength = PIECE_LENGTH): Root {
  if (text.length <= 2 * pieceLength) return parse(text);
  const defined = new Set(Array.from(text.matchAll(DEFINED_LABEL), ({ 1: label = "" }) => normalized(label)));
  const children: RootContent[] = [];
  let [start, lines, length] = [0, 0, pieceLength];
  while (start < text.length) {
    BLOCK_START.lastIndex = start + length;
    const end = BLOCK_START.test(text) ? BLOCK_START.lastIndex : text.length;
    const piece = text.slice(start, end);
    const nodes = parsePiece(piece, end === text.length, defined, parse);
    length = nodes ? pieceLength : piece.length * 2;
    if (!nodes) continue;
    for (const node of nodes) children.push(moved(node, start, lines));
    lines += piece.split("\n").length - 1;
    start = end;
  }
  return { type: "root", children };
}

/** Undefined if the piece ends inside a code fence or HTML, which shows in its swallowing what is put after it. */
function parsePiece(
  piece: string,
  isLast: boolean,
  defined: ReadonlySet<string>,
  parse: (text: string) => Root,
): RootContent[] | undefined {
  // A reference is one only if its label is defined, which may be in another piece.
  const labels = new Set(Array.from(piece.matchAll(LABEL), ({ 1: label = "" }) => normalized(label)));
  const definitions = [...labels].filter((label) => defined.has(label)).map((label) => `[${label}]: x\n\n`);
  const before = `${definitions.join("")}x\n\n`;
  const { children } = parse(before + piece + (isLast ? "" : "x"));
  if (!isLast && children.pop()?.position?.start.offset !== before.length + piece.length) return undefined;
  const own = children.filter((node) => (node.position?.start.offset ?? 0) >= before.length);
  return own.map((node) => moved(node, -before.length, -2 * (definitions.length + 1)));
}

function normalized(label: string): string {
  return label.trim().replace(/\s+/g, " ").toLowerCase();
}

function moved<T extends Nodes>(node: T, characters: number, lines: number): T {
  if (node.position) {
    const { start, end } = node.position;
    const move = ({ line, column, offset = 0 }: typeof start) => ({
      line: line + lines,
      column,
      offset: offset + characters,
    });
    node.position = { start: move(start), end: move(end) };
  }
  if ("children" in node) for (const child of node.children) moved(child, characters, lines);
  return node;
}
