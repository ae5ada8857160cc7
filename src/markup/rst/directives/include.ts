import { formatSize } from "../../../text/limits.js";
import type { IncludedFile } from "../document.js";
import { sliceLine } from "../lines.js";
import type { Parser } from "../parser.js";
import { type Line, Source } from "../source.js";
import { type Directive, type DirectiveCall, numberOption } from "./directive.js";
import { reportMissingText } from "./excerpts.js";

/** What opening a file counts for toward the size limit, so that includes of tiny files cannot multiply without end. */
const FILE_COST = 256;
const MOST_REPEATED_SIZE = 256 * 1024;

export function readFile(reference: string, call: DirectiveCall, parser: Parser): IncludedFile | undefined {
  if (!parser.grow(FILE_COST, call.head)) return undefined;
  const file = parser.options.readFile(reference, call.name === "include", call.head);
  return file && parser.grow(Buffer.byteLength(file.text), call.head) ? file : undefined;
}

export const include: Directive = {
  argument: "required",
  options: [
    "start-line",
    "end-line",
    "start-after",
    "end-before",
    "literal",
    "code",
    "number-lines",
    "encoding",
    "tab-width",
    "parser",
  ],
  run(call, parser) {
    // The files that docutils brings along, such as <isonum.txt>, define substitutions for character entities.
    if (/^<.+>$/.test(call.argument)) {
      parser.hasEntities = true;
      return [];
    }
    const file = readFile(call.argument, call, parser);
    if (!file) return [];
    const source = new Source(file.path, file.text);
    const lines = chosenLines(source, call, parser);
    const { options } = call;
    const isForeign = !/^(rst|restructuredtext|)$/i.test(options.get("parser") ?? "");
    if (isForeign) {
      parser.report(
        "unsupported",
        call.head,
        "Only reStructuredText can be included, so this is shown as it is written.",
        "Make the file a page of its own.",
      );
    }
    if (isForeign || options.has("literal") || options.has("code")) {
      const shown = lines.at(-1)?.text === "" ? lines.slice(0, -1) : lines;
      return [parser.within(source, () => parser.code(shown, options.get("code") || undefined))];
    }
    // A file may include a part of itself. If that part does so again, the limit on nesting ends it.
    if (parser.isReading(file.path) && lines.length === source.lines.length) {
      parser.report(
        "reference",
        call.head,
        `${call.argument} includes itself.`,
        "Remove one of the includes that form the circle.",
      );
      return [];
    }
    if (!mayRepeat(file.path, lines, call, parser)) return [];
    return parser.within(source, () => parser.blocks(lines, parser.allowsSections));
  },
};

/** Files that each include the next one twice would double the page at every step. */
function mayRepeat(path: string, lines: readonly Line[], call: DirectiveCall, parser: Parser): boolean {
  const { repeats } = parser;
  if (!repeats.files.has(path)) return Boolean(repeats.files.add(path));
  if (repeats.size > MOST_REPEATED_SIZE) return false;
  repeats.size += lines.reduce((size, line) => size + line.text.length, FILE_COST);
  if (repeats.size <= MOST_REPEATED_SIZE) return true;
  const problem = `With this, the page repeats more than ${formatSize(MOST_REPEATED_SIZE)} of included markup, which is the limit.`;
  parser.report("syntax", call.head, problem, "Include the same files less often, or split the page.");
  return false;
}

function chosenLines(source: Source, call: DirectiveCall, parser: Parser): readonly Line[] {
  let lines = source.lines.slice(numberOption(call, "start-line", parser), numberOption(call, "end-line", parser));
  for (const option of ["start-after", "end-before"]) {
    const marker = call.options.get(option);
    if (marker === undefined) continue;
    const index = lines.findIndex((line) => line.text.includes(marker));
    const line = lines[index];
    if (!line) {
      reportMissingText(call, option, parser);
      return [];
    }
    const column = line.text.indexOf(marker);
    if (option === "end-before") lines = [...lines.slice(0, index), sliceLine(line, 0, column)];
    else lines = [sliceLine(line, column + marker.length), ...lines.slice(index + 1)];
  }
  return lines;
}
