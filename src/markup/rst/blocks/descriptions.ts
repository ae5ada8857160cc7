import type { PhrasingContent } from "mdast";
import { dedent, sliceLine, trimBlankLines } from "../lines.js";
import { type Element, element, spanOf, unwrapped } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";
import type { Construct } from "./construct.js";

/** `:name:`, where the name may hold a colon that no space or backtick follows. */
export const FIELD_MARKER = /^:(?![: ])((?:[^:\\]|\\.|:(?![ `]|$)){1,500})(?<! ):( +|$)/;

const ARGUMENT = "(?:[a-zA-Z][\\w-]*|<[^<>]+>)";
const OPTION = `(?:[-+][a-zA-Z0-9](?: ?${ARGUMENT})?|(?:--|/)[a-zA-Z0-9][\\w-]*(?:[ =]${ARGUMENT})?)`;
const OPTION_MARKER = new RegExp(`^(${OPTION}(?:, ${OPTION}){0,50})(  +|$)`);

/** A description list with one term. */
export function description(
  term: PhrasingContent[],
  termLines: readonly Line[],
  body: readonly Line[],
  parser: Parser,
): Element {
  const content = trimBlankLines(body);
  const name = element("dt", term, parser.span(termLines));
  const meaning = element(
    "dd",
    unwrapped(parser.blocks(content)),
    content.length > 0 ? parser.span(content) : spanOf(name),
  );
  return element("dl", [name, meaning], { ...spanOf(name), end: spanOf(meaning).end });
}

export const definitionItem: Construct = {
  name: "definition list",
  followedBy: "next-item",
  read(line, reader, parser) {
    if (!reader.peek(1)?.indent) return undefined;
    reader.index++;
    return [description(parser.inline([line]), [line], dedent(reader.takeIndented()), parser)];
  },
};

export const fieldItem: Construct = {
  name: "field list",
  followedBy: "next-item",
  read(line, reader, parser) {
    const [marker, name = ""] = FIELD_MARKER.exec(line.text) ?? [];
    if (!marker) return undefined;
    const term = [sliceLine(line, 1, name.length + 1)];
    const list = description(parser.inline(term), term, reader.takeHanging(line, marker.length), parser);
    list.data.hProperties = { className: ["field-list"] };
    return [list];
  },
};

export const optionItem: Construct = {
  name: "option list",
  followedBy: "next-item",
  read(line, reader, parser) {
    const [marker, options = ""] = OPTION_MARKER.exec(line.text) ?? [];
    if (!marker) return undefined;
    const start = reader.index;
    const body = trimBlankLines(reader.takeHanging(line, marker.length));
    if (body.length === 0) {
      reader.index = start;
      return undefined;
    }
    const term = [sliceLine(line, 0, options.length)];
    return [description([{ type: "inlineCode", value: options, position: parser.span(term) }], term, body, parser)];
  },
};
