import path from "node:path";
import { IGNORE_KEYWORD, type IgnoreComment } from "../../findings/ignore-comments.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { LIMITS } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";
import type { Workspace } from "../../workspace/workspace.js";
import { qlIgnoreComments, yamlIgnoreComments } from "./line-comments.js";

type CommentReader = (source: SourceFile) => IgnoreComment[];

// Few files have such a comment, so a parser is loaded only when one does.
const markdown = async () => (await import("./markup.js")).markdownComments;
const rst = async () => (await import("./markup.js")).rstIgnoreComments;
const xml = async () => (await import("./xml.js")).xmlIgnoreComments;

const READERS: Partial<Record<string, () => CommentReader | Promise<CommentReader>>> = {
  ".md": markdown,
  ".markdown": markdown,
  ".rst": rst,
  ".inc": rst,
  ".txt": rst,
  ".qhelp": xml,
  ".ql": () => qlIgnoreComments,
  ".qll": () => qlIgnoreComments,
  ".dbscheme": () => qlIgnoreComments,
  ".qls": () => yamlIgnoreComments,
  ".yml": () => yamlIgnoreComments,
  ".yaml": () => yamlIgnoreComments,
  ".properties": () => yamlIgnoreComments,
};

/** The `qlpress-ignore` comments of a file. One that cannot be read has none, and its own rules say why. */
export async function readIgnoreComments({ files }: Workspace, file: string): Promise<IgnoreComment[]> {
  const loadReader = READERS[path.posix.extname(file)];
  // Most of the paths that a run looked for are not there.
  const source = loadReader && files.kind(file) && attempt(() => files.read(file, LIMITS.document));
  if (!source || source instanceof InputFault || !source.text.includes(IGNORE_KEYWORD)) return [];
  const read = await loadReader();
  const comments = attempt(() => read(source));
  return comments instanceof InputFault ? [] : comments;
}
