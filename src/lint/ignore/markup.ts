import { ignoredRules, type IgnoreComment } from "../../findings/ignore-comments.js";
import { markdownIgnoreComments } from "../../markup/ignore-comments.js";
import { parseMarkdown } from "../../markup/markdown/index.js";
import { rstComments } from "../../markup/rst/index.js";
import type { SourceFile } from "../../text/source-file.js";

export function markdownComments(source: SourceFile): IgnoreComment[] {
  return markdownIgnoreComments(parseMarkdown(source), source);
}

export function rstIgnoreComments(source: SourceFile): IgnoreComment[] {
  return rstComments(source).flatMap(({ text, position: { start }, nextBlock }) => {
    const rules = ignoredRules(text);
    const block = nextBlock && { first: nextBlock.firstLine, last: nextBlock.lastLine };
    return rules ? { file: source.path, line: start.line, column: start.column, rules, block } : [];
  });
}
