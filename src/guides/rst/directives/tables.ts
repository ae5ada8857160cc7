import type { BlockContent } from "mdast";
import { dedent, trimBlankLines } from "../lines.js";
import { type Element, element, isElement, isInvisible, spanOf } from "../nodes.js";
import type { Parser } from "../parser.js";
import { type Line, Source } from "../source.js";
import { readCsv } from "../tables/csv.js";
import { type Cell, table } from "../tables/table.js";
import { type Directive, type DirectiveCall, numberOption } from "./directive.js";
import { readFile } from "./include.js";

const LAYOUT_OPTIONS = ["align", "width", "widths"];
const HEADER_OPTIONS = [...LAYOUT_OPTIONS, "header-rows", "stub-columns"];

export const titledTable: Directive = {
  argument: "optional",
  options: LAYOUT_OPTIONS,
  content: "required",
  run(call, parser) {
    const known = parser.problems.length;
    const blocks = parser.blocks(call.content);
    const [only] = blocks;
    if (blocks.length === 1 && isElement(only, "table")) return [captioned(only, call, parser)];
    // What is wrong with a malformed table has been said.
    return parser.problems.slice(known).some(({ kind }) => kind === "syntax")
      ? [parser.code(call.lines)]
      : call.fail('"table" must hold one table and nothing else.', "Move the rest out.");
  },
};

export const listTable: Directive = {
  argument: "optional",
  options: HEADER_OPTIONS,
  content: "required",
  run(call, parser) {
    const shape = "Write a list of rows, each of which is a list of cells.";
    const items = itemsOf(parser.blocks(call.content));
    if (!items) return call.fail('"list-table" must hold one bullet list and nothing else.', shape);
    const rows: Cell[][] = [];
    for (const item of items) {
      const cells = itemsOf(item.content);
      if (!cells) return call.fail("This row is not a bullet list.", shape, item.position);
      const width = rows[0]?.length ?? cells.length;
      if (cells.length !== width) {
        parser.report(
          "syntax",
          item.position,
          `This row has ${cells.length} cells, but the first has ${width}.`,
          "Give all rows the same number.",
        );
      }
      rows.push(cells);
    }
    return tableOf(rows, 0, call, parser);
  },
};

function itemsOf(blocks: readonly BlockContent[]): Cell[] | undefined {
  const [list, more] = blocks.filter((block) => !isInvisible(block));
  if (list?.type !== "list" || list.ordered || more) return undefined;
  return list.children.map((item) => ({ content: item.children as BlockContent[], position: spanOf(item) }));
}

export const csvTable: Directive = {
  argument: "optional",
  options: [...HEADER_OPTIONS, "delim", "encoding", "escape", "file", "header", "keepspace", "quote"],
  content: "optional",
  run(call, parser) {
    const reference = call.options.get("file");
    if ((reference === undefined) === (call.content.length === 0)) {
      return call.fail('"csv-table" needs either content or the option "file".', "Give it one of the two.");
    }
    const header = csvRows(call.optionLines.get("header") ?? [], call, parser);
    const file = reference === undefined ? undefined : readFile(reference, call, parser);
    // A tab would be expanded to spaces, so a file that is delimited by tabs gets another character for them.
    const source =
      file && new Source(file.path, delimiterOf(call) === TAB ? file.text.replaceAll("\t", TAB) : file.text);
    const body = source
      ? parser.within(source, () => csvRows(source.lines, call, parser))
      : csvRows(call.content, call, parser);
    if (!header || !body) return [parser.code(call.lines)];

    const rows = [...header, ...body];
    const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
    if (parser.grow(width * rows.length, call.head)) {
      for (const row of rows) while (row.length < width) row.push({ content: [], position: call.head });
    }
    return tableOf(rows, header.length, call, parser);
  },
};

const TAB = "\x1F";

function delimiterOf({ options }: DirectiveCall): string {
  const written = options.get("delim") || ",";
  return written === "tab" ? TAB : written === "space" ? " " : written;
}

function csvRows(lines: readonly Line[], call: DirectiveCall, parser: Parser): Cell[][] | undefined {
  const rows = readCsv(lines, {
    delimiter: delimiterOf(call),
    quote: call.options.get("quote") || '"',
    escape: call.options.get("escape"),
  });
  if (!Array.isArray(rows)) {
    return void parser.report(
      "syntax",
      [rows.line],
      `The table is malformed: ${rows.problem}.`,
      "Quote the field, and double each quote in it.",
    );
  }
  return rows.map((row) =>
    row.map((field) => ({ content: parser.blocks(dedent(trimBlankLines(field))), position: parser.span(field) })),
  );
}

function tableOf(rows: readonly Cell[][], givenHeaders: number, call: DirectiveCall, parser: Parser): BlockContent[] {
  const headerRows = givenHeaders + Math.max(numberOption(call, "header-rows", parser) ?? 0, 0);
  const stubColumns = numberOption(call, "stub-columns", parser) ?? 0;
  return [captioned(table(rows, { headerRows, stubColumns }, call.position), call, parser)];
}

function captioned(node: Element, call: DirectiveCall, parser: Parser): Element {
  if (call.argument) node.children.unshift(element("caption", parser.inline(call.argumentLines), call.head));
  return node;
}
