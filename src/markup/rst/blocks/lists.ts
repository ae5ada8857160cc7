import type { List, ListItem } from "mdast";
import type { LineReader } from "../lines.js";
import { isInvisible, setProperties } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";
import type { Construct } from "./construct.js";
import { type Enumerator, follows, readEnumerator } from "./enumerators.js";

const BULLET = /^[-+*\u2022\u2023\u2043]( +|$)/;

export const bulletList: Construct = {
  name: "list",
  read(first, reader, parser) {
    if (!BULLET.test(first.text)) return undefined;
    return [
      readList(reader, parser, (line) =>
        line.text[0] === first.text[0] ? BULLET.exec(line.text)?.[0].length : undefined,
      ),
    ];
  },
};

export const enumeratedList: Construct = {
  name: "list",
  read(line, reader, parser) {
    const first = readEnumerator(line.text);
    if (!first || !startsItem(first, reader.peek(1))) return undefined;

    let previous: Enumerator | undefined;
    const list = readList(reader, parser, (each, below) => {
      const next = previous ? readEnumerator(each.text, previous.sequence) : first;
      if (!next || (previous && !follows(previous, next)) || !startsItem(next, below)) return undefined;
      previous = next;
      return next.width;
    });
    if (/[ai]/i.test(first.sequence)) setProperties(list, { type: first.sequence });
    return [{ ...list, ordered: true, start: first.ordinal }];
  },
};

/** "A. Einstein was" starts a paragraph, and not an item, if the line below goes on with the sentence. */
function startsItem(enumerator: Enumerator, below: Line | undefined): boolean {
  return !below?.text || below.indent > 0 || follows(enumerator, readEnumerator(below.text, enumerator.sequence));
}

/** Reads items for as long as `markerWidth` finds a marker of this list. */
function readList(
  reader: LineReader,
  parser: Parser,
  markerWidth: (line: Line, below?: Line) => number | undefined,
): List {
  const start = reader.index;
  const items: ListItem[] = [];
  for (let line = reader.nextText(); line; line = reader.nextText()) {
    const end = reader.index;
    reader.skipBlankLines();
    const [itemStart, width] = [reader.index, markerWidth(line, reader.peek(1))];
    if (width === undefined) {
      reader.index = end;
      break;
    }
    const children = parser.blocks(reader.takeAligned(line, width));
    const spread = children.filter((child) => child.type !== "list" && !isInvisible(child)).length > 1;
    items.push({ type: "listItem", spread, children, position: parser.span(reader.since(itemStart)) });
  }
  const spread = items.some((item) => item.spread);
  return { type: "list", ordered: false, spread, children: items, position: parser.span(reader.since(start)) };
}
