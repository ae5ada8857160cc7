import matter from "gray-matter";
import type { Fault } from "../findings/finding.js";
import { attempt, InputFault } from "../text/input-fault.js";
import type { SourceFile, Span, TextEdit } from "../text/source-file.js";
import { readYamlMapping, type YamlMapping } from "../text/yaml.js";

/** Where the two `---` lines of a note stand, each without its line end. */
export interface Fences {
  readonly opening: Span;
  readonly closing: Span;
}

export interface Frontmatter extends Fences, YamlMapping {}

const FENCE = /^---[ \t]*$/;
// An indented fence, one of another length, or one that a word processor made a dash of.
const NEAR_FENCE = /^[ \t\u00A0]*(?:-{2,}|-?[–—]+-?)[ \t\u00A0]*$/;

/** Finds both fences, or says what is wrong with them. gray-matter would accept an unclosed block, and run `---js`. */
export function findFences(source: SourceFile): Fences | Fault {
  const { text } = source;
  const lineAt = (offset: number): Span => {
    const end = text.indexOf("\n", offset);
    return { start: offset > 0 ? text.lastIndexOf("\n", offset - 1) + 1 : 0, end: end < 0 ? text.length : end };
  };
  const fault = (line: Span, problem: string, cure: string, edits?: TextEdit[]): Fault => {
    return { ...source.locate(line.start), severity: "error", problem, cure, fix: edits && { edits } };
  };
  const is = (pattern: RegExp, { start, end }: Span): boolean => pattern.test(text.slice(start, end));

  const opening = lineAt(Math.max(text.search(/\S/), 0));
  if (is(/^\s*category:/, opening)) return fault(opening, 'The opening "---" is missing.', "Put it on the first line.");
  if (!is(NEAR_FENCE, opening) && !is(/^---/, opening)) {
    const cure = 'Start it with three lines: "---", "category: <category>" and "---".';
    return fault(opening, "The note has no frontmatter.", cure);
  }
  const after = (pattern: RegExp): Span | undefined => {
    const offset = text.slice(opening.end).search(pattern);
    return offset < 0 ? undefined : lineAt(opening.end + offset);
  };
  const closing = after(/^---/m) ?? after(new RegExp(NEAR_FENCE, "m"));
  if (!closing) return fault(opening, "The frontmatter is never closed.", 'Put a line "---" before the description.');

  const wrong = [opening, closing].filter((line) => !is(FENCE, line));
  if (!wrong[0]) return { opening, closing };
  const edits = wrong.every((line) => is(NEAR_FENCE, line))
    ? wrong.map((line) => ({ ...line, text: "---" }))
    : undefined;
  return fault(wrong[0], "This is not a frontmatter fence.", 'Write "---" from column 1, alone on its line.', edits);
}

export function readFrontmatter(source: SourceFile): Frontmatter | Fault {
  const fences = findFences(source);
  if (isFault(fences)) return fences;

  const { opening, closing } = fences;
  let yaml: YamlMapping = { data: {}, valueSpan: () => undefined, keySpan: () => undefined };
  const readBlock = (block: string): object => {
    yaml = readYamlMapping(source, { start: opening.end, end: opening.end + block.length });
    return yaml.data;
  };
  // Passing options also turns off gray-matter's cache, which would let bad YAML pass the second time.
  const outcome = attempt(() =>
    matter(`---${source.text.slice(opening.end, closing.end)}`, { engines: { yaml: readBlock } }),
  );
  if (!(outcome instanceof InputFault)) return { ...fences, ...yaml, data: outcome.data };
  const { file, line, column, problem, cure } = outcome;
  return { file, line, column, severity: "error", problem, cure };
}

export function isFault(result: Fences | Fault): result is Fault {
  return "problem" in result;
}

/** The text after the frontmatter, less its leading and trailing blank lines and its last line end. */
export function descriptionSpan({ text }: SourceFile, { closing }: Fences): Span {
  const first = text.slice(closing.end).search(/\S/);
  if (first < 0) return { start: closing.end, end: closing.end };
  const lastLineEnd = text.indexOf("\n", text.trimEnd().length);
  return { start: text.lastIndexOf("\n", closing.end + first) + 1, end: lastLineEnd < 0 ? text.length : lastLineEnd };
}
