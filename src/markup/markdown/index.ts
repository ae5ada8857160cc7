import type { Root } from "mdast";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import type { SourceFile } from "../../text/source-file.js";
import { checkHtmlLimits } from "../html-limits.js";
import { parseSource } from "./commonmark.js";
import { GFM } from "./gfm.js";

const gitHubMarkdown = remark()
  .use(remarkGfm, { tablePipeAlign: false })
  .data("settings", { bullet: "*", emphasis: "*", fences: true, rule: "-" });

/** Parses GitHub's Markdown from `start` on, with positions in the whole file. Throws an `InputFault` past a limit. */
export function parseMarkdown(source: SourceFile, start = 0): Root {
  const tree = parseSource(source, start, GFM);
  checkHtmlLimits(tree, source.path);
  return tree;
}

export function toMarkdown(tree: Root): string {
  return gitHubMarkdown.stringify(tree);
}
