import { compatibleMarkdown } from "./compat.js";
import type { Help } from "./help.js";
import { writeMarkdown } from "./markdown/blocks.js";
import { toMdast } from "./mdast/blocks.js";
import { heading } from "./mdast/references.js";
import type { HelpFiles } from "./paths.js";
import { PageSources } from "./sources.js";
import { Expansion } from "./xml/expand.js";
import { proseOf } from "./xml/prose.js";

export function readXmlHelp(files: HelpFiles, path: string): Help {
  const sources = new PageSources(files, path);
  const file = sources.readPage();
  if (!file) return sources.finish();
  const { query, title } = sources;
  const root = new Expansion(sources).expand(file);
  const body = () => toMdast(root, query?.cwes ?? []);
  const content = {
    body,
    markdown: () => writeMarkdown([heading(1, title), ...body().children]),
    compatibleMarkdown: () => compatibleMarkdown(root, query),
  };
  return sources.finish({ content, prose: () => ({ file, tree: proseOf(file) }) });
}
