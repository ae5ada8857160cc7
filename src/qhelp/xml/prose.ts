import type { Root, Text } from "mdast";
import type { SourceFile, Span } from "../../text/source-file.js";
import { textOf, type HelpNode } from "./tree.js";

const CODE: readonly string[] = ["code", "tt", "pre", "sample"];
const PROSE_ATTRIBUTES: Partial<Record<string, string>> = { section: "title", img: "alt" };

/** The prose that one file holds itself, without code or includes, with each piece at its place in the source. */
export function proseOf(file: SourceFile, root: HelpNode): Root {
  const children: Text[] = [];
  const point = (offset: number) => ({ ...file.locate(offset), offset });
  const add = (value: string, { start, end }: Span) =>
    children.push({ type: "text", value, position: { start: point(start), end: point(end) } });

  function visit(node: HelpNode): void {
    if (node.name === "#text") {
      if (/\w/.test(node.value)) add(textOf(node), node);
    } else if (!CODE.includes(node.name)) {
      const key = PROSE_ATTRIBUTES[node.name];
      const value = key && node.attributes[key];
      if (value) add(value, attributeSpan(file.text, node.start, key));
      node.children.forEach(visit);
    }
  }

  visit(root);
  return { type: "root", children };
}

/** The parser gives no positions for attributes. The tag at `start` is known to be well-formed and to have this one. */
function attributeSpan(text: string, start: number, key: string): Span {
  const attribute = /([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g;
  attribute.lastIndex = start;
  let match = attribute.exec(text);
  while (match && match[1] !== key) match = attribute.exec(text);
  return { start: attribute.lastIndex - (match?.[2]?.length ?? 0), end: attribute.lastIndex };
}
