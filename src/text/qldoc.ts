import { lastAtOrBefore } from "./ordering.js";

/** Where a QLDoc comment is in its file: `start` is at its first slash, and `end` is just after its last. */
export interface QlDocSpan {
  readonly start: number;
  readonly end: number;
}

/** What a QLDoc comment says. */
export interface QlDoc {
  /** The content, without the delimiters, the margin of asterisks or the indentation that all lines share. */
  readonly text: string;
  /** The offset in the source of the character at `offset` in `text`. */
  sourceOffset(offset: number): number;
}

/** A metadata tag, such as `@name Unused variable`. */
export interface QlDocTag {
  /** The key, without its `@`. */
  readonly key: string;
  /** Everything up to the next tag, with each run of white space made one space. */
  readonly value: string;
  /** The offset of the `@` in the source. */
  readonly offset: number;
}

interface Line {
  readonly text: string;
  readonly start: number;
}

const STRING_OR_COMMENT = /"(?:[^"\\\n]+|\\.)*"?|\/\/.*|\/\*[^]*?(\*\/|$)/g;

/** Whether the block comment that opens at `start` is QLDoc. Two asterisks between slashes are an empty plain comment. */
export function opensQlDoc(source: string, start: number): boolean {
  return source.startsWith("/**", start) && source[start + 3] !== "/";
}

/** The first QLDoc comment of a file, provided that only white space and plain comments come before it. */
export function leadingQlDoc(source: string): QlDocSpan | undefined {
  const opening = /\s*\/([/*])/y;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    const closer = match[1] === "*" ? "*/" : "\n";
    const close = source.indexOf(closer, opening.lastIndex);
    if (close < 0) return undefined;
    const span = { start: opening.lastIndex - 2, end: close + closer.length };
    if (opensQlDoc(source, span.start)) return span;
    opening.lastIndex = span.end;
  }
  return undefined;
}

/** The first QLDoc comment of a file, whatever code comes before it. */
export function firstQlDoc(source: string): QlDocSpan | undefined {
  for (const { 0: token, 1: closer, index: start } of source.matchAll(STRING_OR_COMMENT)) {
    if (closer && opensQlDoc(source, start)) return { start, end: start + token.length };
  }
  return undefined;
}

/** Reads the comment at `span` of `source`, whose lines end in LF. */
export function readQlDoc(source: string, span: QlDocSpan): QlDoc {
  const lines = contentLines(source, span);
  let length = 0;
  const textStarts = lines.map((line) => {
    const start = length;
    length += line.text.length + 1;
    return start;
  });
  return {
    text: lines.map((line) => line.text).join("\n"),
    sourceOffset(offset) {
      const index = lastAtOrBefore(textStarts, offset);
      return (lines[index]?.start ?? span.start) + offset - (textStarts[index] ?? 0);
    },
  };
}

/** The metadata tags of a comment, in order. A tag is an `@` that starts a line. */
export function qlDocTags(doc: QlDoc): QlDocTag[] {
  const tags = [...doc.text.matchAll(/^[^\S\n]*@(\S*)/gm)];
  return tags.map((tag, index) => ({
    key: tag[1] ?? "",
    value: doc.text
      .slice(tag.index + tag[0].length, tags[index + 1]?.index)
      .replace(/\s+/g, " ")
      .trim(),
    offset: doc.sourceOffset(tag.index + tag[0].indexOf("@")),
  }));
}

function contentLines(source: string, span: QlDocSpan): Line[] {
  let start = span.start + "/**".length;
  const body = source.slice(start, span.end - "*/".length).trimEnd();
  const [first, ...rest] = body.split("\n").map((text) => {
    const line = { text, start };
    start += text.length + 1;
    return line;
  });
  const internal = rest.map((line) => drop(line, /^\s*\*/.exec(line.text)?.[0].length ?? 0));
  const shared = internal.filter(hasText).reduce((least, line) => Math.min(least, indentation(line)), Infinity);
  const lines = internal.map((line) => drop(line, Math.min(shared, indentation(line))));
  if (first) lines.unshift(drop(first, indentation(first)));
  return lines.slice(Math.max(lines.findIndex(hasText), 0), lines.findLastIndex(hasText) + 1);
}

function hasText(line: Line): boolean {
  return /\S/.test(line.text);
}

function indentation(line: Line): number {
  return line.text.length - line.text.trimStart().length;
}

function drop(line: Line, count: number): Line {
  return { text: line.text.slice(count), start: line.start + count };
}
