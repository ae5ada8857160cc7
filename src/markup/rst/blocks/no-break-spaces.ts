import { type LineReader, sliceLine } from "../lines.js";
import type { Parser } from "../parser.js";
import type { Line } from "../source.js";

/** A no-break space after the marker of a block, where markup needs an ordinary space. */
const AFTER_MARKER = /^(?:\.\. +[\w:-]{1,100}::|\.\.|[-+*]|(?:\d{1,9}|#)[.)]|:[\w -]{1,100}:)(?=\u00A0)/;
const AS_INDENTATION = /^\u00A0[ \u00A0]/;

/** Reports a block that is not what it looks like, because a no-break space was typed or pasted for a space. */
export function checkNoBreakSpaces(line: Line, reader: LineReader, parser: Parser): void {
  const marker = AFTER_MARKER.exec(line.text)?.[0];
  const starts = marker ? [sliceLine(line, marker.length)] : [];
  for (let next = reader.peek(); !marker && next && AS_INDENTATION.test(next.text); next = reader.peek(starts.length))
    starts.push(next);
  if (starts.length === 0) return;

  const edits = starts.map(({ text, offset }) => {
    const [start, width] = [parser.source.writtenOffset(offset), text.search(/[^ \u00A0]/)];
    return { start, end: parser.source.writtenOffset(offset + width), text: " ".repeat(width) };
  });
  const problem = marker
    ? `A no-break space (U+00A0) follows "${marker}", so this is not read as the markup that it looks like.`
    : "This line is indented with no-break spaces (U+00A0), which do not count as indentation.";
  parser.report("unsupported", starts, problem, "Type ordinary spaces.", { fix: { edits } });
}
