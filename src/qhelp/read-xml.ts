import type { Root } from "mdast";
import { makeSafeForMarkdown } from "../markup/html-safety.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { compatibleMarkdown } from "./compat.js";
import type { Help, HelpContent } from "./help.js";
import { writeMarkdown } from "./markdown/blocks.js";
import { toMdast } from "./mdast/blocks.js";
import { heading } from "./mdast/references.js";
import { isIncludeOnly } from "./paths.js";
import { PageSources } from "./sources.js";
import { Expansion } from "./xml/expand.js";
import { parseHelp, parseIncluded } from "./xml/parse.js";
import { proseOf } from "./xml/prose.js";

export function readXmlHelp(files: WorkspaceFiles, path: string): Help {
  const sources = new PageSources(files, path);
  const file = sources.readPage();
  if (!file) return sources.finish();
  const { query, title } = sources;
  // Few pages are also included by others, and keeping the tree of every page costs more than parsing those again.
  const parsed = isIncludeOnly(path) ? parseIncluded(file) : parseHelp(file);
  const root = new Expansion(sources).expand(file, parsed);
  const body = () => toMdast(root, query?.cwes ?? []);
  const content: HelpContent = {
    body,
    markdown: () => write({ type: "root", children: [heading(1, title), ...body().children] }),
    compatibleMarkdown: () => compatibleMarkdown(root, query),
    write,
  };
  return sources.finish({ content, prose: () => ({ file, tree: proseOf(file, parsed.root) }) });
}

function write(tree: Root): string {
  makeSafeForMarkdown(tree);
  return writeMarkdown(tree.children);
}
