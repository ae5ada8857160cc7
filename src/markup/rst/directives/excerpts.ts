import type { Parser } from "../parser.js";
import { type DirectiveCall, numberOption } from "./directive.js";

/** Reads an option such as `1,3-5,8-` as numbers of lines, of which there are `count`. */
export function lineNumbers(call: DirectiveCall, option: string, count: number, parser: Parser): number[] | undefined {
  const value = call.options.get(option);
  if (value === undefined) return undefined;
  const at = parser.span(call.optionLines.get(option) ?? []);
  const numbers: number[] = [];
  for (const part of value.split(",")) {
    const [range, from, dash, to] = /^(\d*)(-?)(\d*)$/.exec(part.trim()) ?? [];
    const first = Number(from || 1);
    const last = dash ? Number(to || Math.max(first, count)) : first;
    if (!range || range === "-" || first < 1 || last < first) {
      parser.report("syntax", at, `"${value}" is not a list of lines.`, 'Write it like "1,3-5,8-".');
      return undefined;
    }
    if (last > count)
      parser.report(
        "syntax",
        at,
        `"${option}" asks for line ${last}, but the code has ${count}.`,
        "Correct the numbers.",
      );
    if (!parser.grow(Math.max(Math.min(last, count) - first, 0), at)) return undefined;
    for (let line = first; line <= Math.min(last, count); line++) numbers.push(line);
  }
  return numbers;
}

export function reportMissingText(call: DirectiveCall, option: string, parser: Parser): void {
  const problem = `${call.argument} does not contain "${call.options.get(option)}".`;
  parser.report(
    "reference",
    call.optionLines.get(option) ?? call.head,
    problem,
    `Give "${option}" text that the file has.`,
  );
}

/** The part of a file that the options of `literalinclude` choose. */
export function selectLines(
  file: string,
  call: DirectiveCall,
  parser: Parser,
): { text: string; firstLine: number } | undefined {
  const { options } = call;
  for (const option of ["pyobject", "diff"].filter((each) => options.has(each))) {
    const problem = `The option "${option}" is not supported, so the whole file is shown.`;
    parser.report(
      "unsupported",
      call.optionLines.get(option) ?? call.head,
      problem,
      'Choose the code with "lines" or "start-at".',
    );
  }
  let lines = file.replace(/\n$/, "").split("\n");
  let firstLine = 1;
  for (const option of ["start-at", "start-after", "end-at", "end-before"]) {
    const marker = options.get(option);
    if (marker === undefined) continue;
    const found = lines.findIndex((line, index) => line.includes(marker) && (index > 0 || option !== "end-before"));
    if (found < 0) return void reportMissingText(call, option, parser);
    const cut = option === "start-after" || option === "end-at" ? found + 1 : found;
    if (option.startsWith("start")) firstLine += cut;
    lines = option.startsWith("start") ? lines.slice(cut) : lines.slice(0, cut);
  }

  const numbers = lineNumbers(call, "lines", lines.length, parser);
  if (numbers) {
    const all = lines;
    lines = numbers.map((number) => all[number - 1] ?? "");
    firstLine += (numbers[0] ?? 1) - 1;
    // A line can be chosen many times over. The lines that are left out still count a little, since they were read.
    const size = lines.reduce((sum, line) => sum + line.length, 0);
    if (!parser.grow(size - file.length * (7 / 8), call.head)) return undefined;
  }
  if (options.has("dedent")) {
    const shared = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
    const columns = (options.get("dedent") ? numberOption(call, "dedent", parser) : undefined) ?? shared;
    lines = lines.map((line) => line.slice(columns));
  }
  return { text: [options.get("prepend") ?? [], lines, options.get("append") ?? []].flat().join("\n"), firstLine };
}
