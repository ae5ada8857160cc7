import { ignoredRules, type IgnoreComment } from "../../findings/ignore-comments.js";
import type { SourceFile } from "../../text/source-file.js";

/** In QL, a comment applies up to the next blank line, so that it covers a declaration together with its QLDoc. */
export function qlIgnoreComments(source: SourceFile): IgnoreComment[] {
  return lineComments(source, /^\s*(?:\/\/(.*)|\/\*(?!\*)(.*)\*\/\s*)$/, (line) => line.trim() !== "");
}

/** In YAML and properties files, a comment applies to the next entry, with all that is nested in it. */
export function yamlIgnoreComments(source: SourceFile): IgnoreComment[] {
  return lineComments(source, /^\s*#(.*)$/, (line, firstLine) => line.trim() === "" || depth(line) > depth(firstLine));
}

/** A list may be indented as far as the key that holds it, so its dash counts as half a step. */
function depth(line: string): number {
  const text = line.trimStart();
  return line.length - text.length + (text.startsWith("- ") ? 0.5 : 0);
}

/** The comments that have a line to themselves. */
function lineComments(
  source: SourceFile,
  comment: RegExp,
  continuesBlock: (line: string, firstLine: string) => boolean,
): IgnoreComment[] {
  const lines = source.text.split("\n");
  const firstFrom = (start: number, matches: (line: string) => boolean): number => {
    let index = start;
    while (index < lines.length && !matches(lines[index] ?? "")) index++;
    return index;
  };
  return lines.flatMap((line, index) => {
    const rules = ignoredRules(comment.exec(line)?.slice(1).join("") ?? "");
    if (!rules) return [];
    const start = firstFrom(index, (each) => each.trim() !== "" && !comment.test(each));
    const end = firstFrom(start + 1, (each) => !comment.test(each) && !continuesBlock(each, lines[start] ?? ""));
    const block = start < lines.length ? { first: start + 1, last: end } : undefined;
    return { file: source.path, line: index + 1, column: line.search(/\S/) + 1, rules, block };
  });
}
