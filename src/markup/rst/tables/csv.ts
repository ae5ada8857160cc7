import { sliceLine } from "../lines.js";
import { type Line, lineAt } from "../source.js";
import type { Malformed } from "./table.js";

interface CsvDialect {
  readonly delimiter: string;
  readonly quote: string;
  /** The character that takes the meaning from the next one. Without one, a quote is doubled. */
  readonly escape: string | undefined;
}

/**
 * Cuts lines into rows of fields, each of which is lines again, so that its content keeps its place in the source. A
 * character that only escapes another becomes NUL, which the inline parser skips.
 */
export function readCsv(lines: readonly Line[], { delimiter, quote, escape }: CsvDialect): Line[][][] | Malformed {
  const rows: Line[][][] = [];
  let row: Line[][] = [];
  let field: Line[] = [];
  let quotedSince: Line | undefined;

  for (const line of lines) {
    const { text } = line;
    if (!text && !quotedSince) continue;
    for (let index = 0; index <= text.length; index++) {
      if (!quotedSince) {
        while (text[index] === " " && delimiter !== " ") index++;
        if (text[index] === quote) [quotedSince, index] = [line, index + 1];
      }
      const start = index;
      let value = "";
      for (; index < text.length; index++) {
        const character = text.charAt(index);
        const escapes =
          escape === undefined ? quotedSince && character === quote && text[index + 1] === quote : character === escape;
        if (escapes) value += `\0${text.charAt(++index)}`;
        else if (character === (quotedSince ? quote : delimiter)) break;
        else value += character;
      }
      field.push(lineAt(value, line.offset + start));
      if (quotedSince) {
        if (index >= text.length) break;
        quotedSince = undefined;
        if (++index < text.length && text[index] !== delimiter) {
          return { line: sliceLine(line, index), problem: `"${delimiter}" must follow the closing quote` };
        }
      }
      row.push(field);
      field = [];
    }
    if (quotedSince) continue;
    rows.push(row);
    row = [];
  }
  return quotedSince ? { line: quotedSince, problem: "a quote is never closed" } : rows;
}
