import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { attempt, InputFault } from "../text/input-fault.js";
import { SourceFile } from "../text/source-file.js";
import { compatibleMarkdown } from "./compat.js";
import type { Help } from "./help.js";
import { belowTitle, splitTitle, withCweReferences } from "./markdown/authored.js";
import { writeMarkdown } from "./markdown/blocks.js";
import { heading } from "./mdast/references.js";
import type { HelpFiles } from "./paths.js";
import { PageSources } from "./sources.js";

/** Without `parse`, the help is only text: nothing in it is checked, and it has no `body`. */
export function readMarkdownHelp(files: HelpFiles, path: string, parse?: (source: SourceFile) => Root): Help {
  const sources = new PageSources(files, path);
  const file = sources.readPage();
  if (!file) return sources.finish();
  const tree = parse && attempt(() => parse(file));
  if (tree instanceof InputFault) {
    sources.failToRead(tree);
    return sources.finish();
  }
  if (tree) checkImages(tree, file, sources);

  const { query } = sources;
  const own = splitTitle(file.text);
  const title = query?.name ?? (own.title || sources.title);
  // Help that gives itself the query's name, or whose query has none, keeps one title rather than two.
  const text = withCweReferences(belowTitle(own.title === title ? own.rest : file.text), query?.cwes ?? []);
  const content = {
    body() {
      if (!parse) throw new TypeError(`${path} was read as text only.`);
      return parse(SourceFile.fromText(path, text));
    },
    markdown: () => writeMarkdown([heading(1, title)]) + (text && `\n${text}\n`),
    compatibleMarkdown: () => compatibleMarkdown(file.text, query),
  };
  return sources.finish({ content, title, prose: tree && (() => ({ file, tree })) });
}

function checkImages(tree: Root, holder: SourceFile, sources: PageSources): void {
  const labels = new Set<string>();
  visit(tree, "imageReference", (node) => void labels.add(node.identifier));
  visit(tree, (node) => {
    if (node.type === "image" || (node.type === "definition" && labels.has(node.identifier))) {
      sources.image({ holder, offset: node.position?.start.offset ?? 0, src: node.url });
    }
  });
}
