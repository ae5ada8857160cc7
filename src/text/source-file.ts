import { decode, encode, PLAIN_UTF8, type DecodeOptions, type Encoding } from "./encoding.js";
import type { Location } from "./input-fault.js";
import { lastAtOrBefore } from "./ordering.js";

/** A range of offsets in a `SourceFile`'s text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Puts `text`, whose lines end in LF, in the place of a span. */
export interface TextEdit extends Span {
  readonly text: string;
}

const LINE_END = /\r\n?|\n/g;

/** A user's file, read the same however it was saved, and able to take edits without changing its other bytes. */
export class SourceFile {
  /** The content, with LF line ends and no byte-order mark. All offsets count in this. */
  readonly text: string;
  private knownLineStarts: number[] | undefined;

  private constructor(
    readonly path: string,
    private readonly saved: string,
    private readonly encoding: Encoding,
  ) {
    this.text = saved.includes("\r") ? saved.replace(LINE_END, "\n") : saved;
  }

  static fromBytes(path: string, bytes: Buffer, options?: DecodeOptions): SourceFile {
    const { text, encoding } = decode(path, bytes, options);
    return new SourceFile(path, text, encoding);
  }

  static fromText(path: string, text: string): SourceFile {
    return new SourceFile(path, text, PLAIN_UTF8);
  }

  /** The file as it was saved. */
  get bytes(): Buffer {
    return encode(this.saved, this.encoding);
  }

  locate(offset: number): Location {
    const index = lastAtOrBefore(this.lineStarts, offset);
    return { file: this.path, line: index + 1, column: offset - (this.lineStarts[index] ?? 0) + 1 };
  }

  offsetAt(line: number, column: number): number {
    return Math.min((this.lineStarts[line - 1] ?? this.text.length) + column - 1, this.text.length);
  }

  lineText(line: number): string {
    const next = this.lineStarts[line];
    return this.text.slice(this.lineStarts[line - 1] ?? this.text.length, next === undefined ? undefined : next - 1);
  }

  /** The file's bytes after `edits`, which must not overlap. New lines end as most of the file's do. */
  edited(edits: readonly TextEdit[]): Buffer {
    const savedStarts = lineStartsOf(this.saved);
    const savedOffset = (offset: number): number => {
      const { line, column } = this.locate(offset);
      return (savedStarts[line - 1] ?? 0) + column - 1;
    };
    const lineEnd = this.usualLineEnd();
    let result = "";
    let done = 0;
    for (const edit of edits.toSorted((left, right) => left.start - right.start || left.end - right.end)) {
      result += this.saved.slice(done, savedOffset(edit.start)) + edit.text.replaceAll("\n", lineEnd);
      done = savedOffset(edit.end);
    }
    return encode(result + this.saved.slice(done), this.encoding);
  }

  private get lineStarts(): number[] {
    return (this.knownLineStarts ??= lineStartsOf(this.text));
  }

  private usualLineEnd(): string {
    if (this.saved === this.text) return "\n";
    const ends = this.saved.match(LINE_END) ?? [];
    const count = (kind: string): number => ends.filter((end) => end === kind).length;
    return ["\n", "\r\n", "\r"].reduce((usual, kind) => (count(kind) > count(usual) ? kind : usual));
  }
}

/** Makes `parse` run once for each file. Revisions in which a file is the same share its `SourceFile`, and so the result. */
export function oncePerSource<T>(parse: (source: SourceFile) => T): (source: SourceFile) => T {
  const results = new WeakMap<SourceFile, T>();
  return (source) => {
    if (!results.has(source)) results.set(source, parse(source));
    return results.get(source) as T;
  };
}

function lineStartsOf(text: string): number[] {
  const starts = [0];
  const ends = new RegExp(LINE_END);
  while (ends.test(text)) starts.push(ends.lastIndex);
  return starts;
}
