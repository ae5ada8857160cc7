import type { Link, PhrasingContent } from "mdast";
import { addressOf, destinationOf, embeddedStart, normalizeName, SIMPLE_NAME, unmask } from "../names.js";
import { element, link, target } from "../nodes.js";
import type { Span } from "../source.js";
import { AT_END, mayEndAt, mayStartAt, nameBefore, opensMarkup } from "./boundaries.js";
import type { MarkupReader, Scanner } from "./scanner.js";

const TARGET_END = new RegExp("(?<![\\s\\0])`" + AT_END, "gu");
const SUBSTITUTION_END = new RegExp(String.raw`(?<![\s\0])\|(_{0,2})${AT_END}`, "gu");
const FOOTNOTE_REFERENCE = new RegExp(
  String.raw`\[(?:(\d+|#(?:${SIMPLE_NAME})?|\*)|(${SIMPLE_NAME}))\]_${AT_END}`,
  "uy",
);

/** A link to the target that has the name, or with two underscores, to the next anonymous target. */
function reference(
  name: string,
  underscores: string,
  children: PhrasingContent[],
  position: Span,
  scanner: Scanner,
): Link {
  if (underscores === "__") return link({ kind: "anonymous", target: "" }, children, position);
  scanner.parser.constraints.push({ kind: "name", position });
  return link({ name: normalizeName(unmask(name)) }, children, position);
}

/** `name_` */
export const readSimpleReference: MarkupReader = (index, scanner) => {
  const { text, done } = scanner;
  const underscores = text.masked[index + 1] === "_" ? "__" : "_";
  const end = index + underscores.length;
  if (!mayEndAt(text.masked, end)) return undefined;
  const start = nameBefore(text.masked, index, done, (at) => mayStartAt(text.masked, at));
  if (start === undefined) return undefined;
  const name = text.masked.slice(start, index);
  return {
    start,
    end,
    nodes: [reference(name, underscores, text.nodes(start, index), text.span(start, end), scanner)],
  };
};

/** The nodes of `` `phrase`_ `` or `` `text <destination>`_ ``, whose content is from `from` to `to`. */
export function phraseReference(from: number, to: number, underscores: string, scanner: Scanner): PhrasingContent[] {
  const { text, parser } = scanner;
  const position = text.span(from - 1, to + 1 + underscores.length);
  const content = text.masked.slice(from, to);
  const open = embeddedStart(content);
  const inside = content.slice(open + 1, -1);
  const lacksSpace = open > 0 && /\S/.test(content.charAt(open - 1));
  // A name such as "List<T>" may end in brackets, so only what looks like an address shows a forgotten space.
  if (open < 0 || (lacksSpace && !/[/#@]|\.\w/.test(inside))) {
    return [reference(content, underscores, text.nodes(from, to), position, scanner)];
  }
  if (lacksSpace) {
    const problem = "There is no space before the address of this link, so it is read as part of the link's name.";
    parser.report("syntax", text.span(from + open, to), problem, 'Put a space before "<".');
  }

  const destination = destinationOf(inside);
  const title = content.slice(0, open).trimEnd();
  const children = title
    ? text.nodes(from, from + title.length)
    : text.nodes(from + 1, "url" in destination ? to - 1 : to - 2);
  const name = normalizeName(title ? unmask(title) : addressOf(inside));
  const node = link(destination, children, position);
  // With one underscore, the text becomes a name for the destination.
  const namesItself = "name" in destination && destination.name === name;
  return underscores === "_" && !namesItself
    ? [node, target({ name, destination, scope: "embedded" }, position)]
    : [node];
}

/** `` _`name` `` */
export const readInlineTarget: MarkupReader = (start, scanner) => {
  const { text } = scanner;
  const content = start + 2;
  if (!opensMarkup(text.masked, start, content)) return undefined;
  const closer = scanner.close(TARGET_END, start, content);
  if (!closer) return scanner.plain(start, content);
  const name = normalizeName(unmask(text.masked.slice(content, closer.index)));
  const end = closer.index + 1;
  return {
    start,
    end,
    nodes: [target({ name, scope: "local" }, text.span(start, end), text.nodes(content, closer.index))],
  };
};

/** `[1]_`, `[#name]_`, `[*]_` or `[citation]_` */
export const readFootnoteReference: MarkupReader = (start, { text, parser }) => {
  FOOTNOTE_REFERENCE.lastIndex = start;
  const [whole, footnote, citation = ""] =
    (mayStartAt(text.masked, start) && FOOTNOTE_REFERENCE.exec(text.masked)) || [];
  if (!whole) return undefined;
  const end = start + whole.length;
  const position = text.span(start, end);
  parser.needs.footnotes = true;
  if (footnote)
    return { start, end, nodes: [{ type: "footnoteReference", identifier: normalizeName(footnote), position }] };
  return {
    start,
    end,
    nodes: [link({ kind: "citation", target: `[${citation}]` }, text.nodes(start, end - 1), position)],
  };
};

/** `|name|`, which underscores make a link as well. */
export const readSubstitution: MarkupReader = (start, scanner) => {
  const { text } = scanner;
  const content = start + 1;
  if (text.masked[content] === "|" || !opensMarkup(text.masked, start, content)) return undefined;
  const closer = scanner.close(SUBSTITUTION_END, start, content);
  if (!closer) return scanner.plain(start, content);

  const end = closer.index + closer[0].length;
  const [name, position] = [text.masked.slice(content, closer.index), text.span(start, end)];
  const node = element("span", text.nodes(start, closer.index + 1), position);
  scanner.parser.needs.substitutions = true;
  node.data.substitution = unmask(name).replace(/\s+/g, " ");
  scanner.parser.constraints.push({ kind: "name", position });
  return { start, end, nodes: [closer[1] ? reference(name, closer[1], [node], position, scanner) : node] };
};
