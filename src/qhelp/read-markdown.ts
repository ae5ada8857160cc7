import type { List, ListItem, Root, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { parseMarkdown, toMarkdown } from "../markup/markdown.js";
import { attempt, InputFault } from "../text/input-fault.js";
import type { SourceFile } from "../text/source-file.js";
import { compatibleMarkdown } from "./compat.js";
import type { Help } from "./help.js";
import { writeMarkdown } from "./markdown/blocks.js";
import { bulletList, cweItem, cweUrl, heading, referencesSection } from "./mdast/references.js";
import { oncePerFile } from "./once.js";
import type { HelpFiles } from "./paths.js";
import { PageSources } from "./sources.js";

export const markdownTree = oncePerFile(parseMarkdown);

export function readMarkdownHelp(files: HelpFiles, path: string): Help {
  const sources = new PageSources(files, path);
  const file = sources.readPage();
  const tree = file && attempt(() => markdownTree(file));
  if (tree instanceof InputFault) sources.failToRead(tree);
  if (!file || !tree || tree instanceof InputFault) return sources.finish();

  const { query } = sources;
  const linked = checkAddresses(tree, file, sources);
  const added = [...new Set(query?.cwes)].filter((cwe) => !linked.has(cweUrl(cwe))).map(cweItem);
  // Help that gives itself the query's name, or whose query has none, keeps one title rather than two.
  const [first] = tree.children;
  const own = first?.type === "heading" && first.depth === 1 ? toString(first) : undefined;
  const title = query?.name ?? (own || sources.title);
  const blocks = tree.children.slice(own === title ? 1 : 0);

  const body = (): Root => ({
    type: "root",
    children: withReferences(structuredClone(blocks), structuredClone(added)),
  });
  const markdown = () => {
    const text = asWritten(file.text, blocks, added) ?? toMarkdown(body());
    return writeMarkdown([heading(1, title)]) + (text && `\n${text.trimEnd()}\n`);
  };
  return sources.finish({ body, markdown, compatibleMarkdown: () => compatibleMarkdown(file.text, query) }, title);
}

/** Checks each image, and gives the addresses of the links. */
function checkAddresses(tree: Root, holder: SourceFile, sources: PageSources): Set<string> {
  const imageLabels = new Set<string>();
  visit(tree, "imageReference", (node) => void imageLabels.add(node.identifier));
  const linked = new Set<string>();
  visit(tree, (node) => {
    if (node.type === "image" || (node.type === "definition" && imageLabels.has(node.identifier))) {
      sources.image({ holder, offset: node.position?.start.offset ?? 0, src: node.url });
    } else if ("url" in node) {
      linked.add(node.url);
    }
  });
  return linked;
}

/** The index of the last block of the References section, or -1. */
function endOfReferences(blocks: readonly RootContent[]): number {
  const start = blocks.findLastIndex((block) => block.type === "heading" && /^references$/i.test(toString(block)));
  if (start < 0) return -1;
  const next = blocks.findIndex((block, index) => index > start && block.type === "heading");
  return (next < 0 ? blocks.length : next) - 1;
}

function isBulletList(block: RootContent | undefined): block is List {
  return block?.type === "list" && !block.ordered;
}

function withReferences(blocks: RootContent[], added: ListItem[]): RootContent[] {
  const end = endOfReferences(blocks);
  const last = blocks[end];
  if (!last || added.length === 0) return [...blocks, ...referencesSection(added)];
  if (!isBulletList(last)) return blocks.toSpliced(end + 1, 0, bulletList(added));
  return blocks.with(end, { ...last, children: [...last.children, ...added] });
}

/** The author's own text with the references put in, unless they would follow a block that may be left open. */
function asWritten(text: string, blocks: readonly RootContent[], added: ListItem[]): string | undefined {
  const offset = (block: RootContent | undefined, edge: "start" | "end") =>
    block?.position?.[edge].offset ?? text.length;
  const start = blocks[0] ? text.lastIndexOf("\n", offset(blocks[0], "start")) + 1 : text.length;
  if (added.length === 0) return text.slice(start);

  const section = blocks[endOfReferences(blocks)];
  const last = section ?? blocks.at(-1);
  if (!last || last.type === "code" || last.type === "html") return undefined;
  let insertion = `\n\n${writeMarkdown(section ? [bulletList(added)] : referencesSection(added))}`;
  if (isBulletList(section)) insertion = insertion.slice(1).replace(/^\*/gm, text.charAt(offset(section, "start")));
  return text.slice(start, offset(last, "end")) + insertion + text.slice(offset(last, "end"));
}
