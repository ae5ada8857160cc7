import { eastAsianWidth } from "get-east-asian-width";
import { sliceLine } from "../lines.js";
import type { Line } from "../source.js";

const NARROW_TEXT = /^[^\u0300-\uffff]*$/;

/** A line as a monospaced font shows it, where a Chinese character takes two columns and an accent none. */
export class Columns {
  /** For each column, the index of its character. Most lines need no such table. */
  private readonly indexes: number[] | undefined;

  constructor(readonly line: Line) {
    this.indexes = NARROW_TEXT.test(line.text) ? undefined : columnIndexes(line.text);
  }

  get width(): number {
    return this.indexes?.length ?? this.line.text.length;
  }

  at(column: number): string {
    return this.line.text.charAt(this.indexOf(column));
  }

  slice(from: number, to: number): Line {
    return sliceLine(this.line, this.indexOf(from), this.indexOf(to));
  }

  private indexOf(column: number): number {
    return this.indexes ? (this.indexes[column] ?? this.line.text.length) : column;
  }
}

export function columnWidth(text: string): number {
  return NARROW_TEXT.test(text) ? text.length : columnIndexes(text).length;
}

function columnIndexes(text: string): number[] {
  const indexes: number[] = [];
  let index = 0;
  for (const character of text) {
    const width =
      /\p{Mn}/u.test(character) && character !== "\uFE0F" ? 0 : eastAsianWidth(character.codePointAt(0) ?? 0);
    for (let column = 0; column < width; column++) indexes.push(index);
    index += character.length;
  }
  return indexes;
}
