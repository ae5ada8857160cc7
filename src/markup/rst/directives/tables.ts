import type { BlockContent } from "mdast";
import { dedent, trimBlankLines } from "../lines.js";
import { type Element, element, isElement, isInvisible, spanOf } from "../nodes.js";
import type { Parser } from "../parser.js";
import { type Line, Source } from "../source.js";
import { readCsv } from "../tables/csv.js";
import { type Cell, EMPTY_CELL_COST, table } from "../tables/table.js";
import { type Directive, type DirectiveCall, numberOption } from "./directive.js";
import { readFile } from "./include.js";

const LAYOUT_OPTIONS = ["align", "width", "widths"];
const HEADER_OPTIONS = [...LAYOUT_OPTIONS, "header-rows", "stub-columns"];

export const titledTable: Directive = {
  argument: "optional",
  options: LAYOUT_OPTIONS,
  content: "required",
  run(call, parser) {
    const { blocks, fail } = readContent(call, parser);
    const [only] = blocks;
    return blocks.length === 1 && isElement(only, "table")
      ? [captioned(only, call, parser)]
      : fail('"table" must hold one table and nothing else.', "Move the rest out.");
  },
};

export const listTable: Directive = {
  argument: "optional",
  options: HEADER_OPTIONS,
  content: "required",
  run(call, parser) {
    const shape = "Write a list of rows, each of which is a list of cells.";
    const { blocks, fail } = readContent(call, parser);
    const items = itemsOf(blocks);
    if (!items) return fail('"list-table" must hold one bullet list and nothing else.', shape);
    const rows: Cell[][] = [];
    for (const item of items) {
      const cells = itemsOf(item.content);
      if (!cells) return fail("This row is not a bullet list.", shape, item.position);
      rows.push(cells);
    }
    const widths = rows.map((row) => row.length);
    const odd = widths.findIndex((width) => width !== widths[0]);
    const position = items[odd]?.position;
    if (position) {
      const problem = `The number of cells is ${widths[odd]} in this row, but ${widths[0]} in the first.`;
      parser.report("syntax", position, problem, "Give all rows the same number.");
    }
    return tableOf(rows, 0, call, parser);
  },
};

/** Reads a table's content. Where that has a fault of its own, `fail` does not report the wrong shape that follows. */
function readContent(call: DirectiveCall, parser: Parser): { blocks: BlockContent[]; fail: DirectiveCall["fail"] } {
  const known = parser.faultCount;
  const blocks = parser.blocks(call.content);
  const isFaulty = parser.options.faults.entries.slice(known).some(([kind]) => kind === "syntax");
  return { blocks, fail: (...reason) => (isFaulty ? [parser.code(call.lines)] : call.fail(...reason)) };
}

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
    const unwritten = rows.reduce((sum, row) => sum + width - row.length, 0);
    if (parser.grow(unwritten * EMPTY_CELL_COST, call.head)) {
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
  checkLayout(rows, headerRows, call, parser);
  return [captioned(table(rows, { headerRows, stubColumns }, call.position), call, parser)];
}

function checkLayout(rows: readonly Cell[][], headerRows: number, call: DirectiveCall, parser: Parser): void {
  const report = (option: string, problem: string) =>
    parser.report("syntax", call.optionLines.get(option) ?? call.head, problem, `Correct "${option}", or the rows.`);
  if (call.options.has("header-rows") && rows.length > 0 && headerRows >= rows.length)
    report("header-rows", "The header takes every row, and leaves none for the body of the table.");
  const widths = call.options.get("widths")?.match(/\d+/g)?.length;
  const columns = rows[0]?.length;
  if (widths && columns && rows.every((row) => row.length !== widths))
    report("widths", `The number of widths is ${widths}, but that of columns is ${columns}.`);
}

function captioned(node: Element, call: DirectiveCall, parser: Parser): Element {
  if (call.argument) node.children.unshift(element("caption", parser.inline(call.argumentLines), call.head));
  return node;
}
