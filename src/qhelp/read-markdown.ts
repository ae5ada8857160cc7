import type { Root } from "mdast";
import { toString } from "mdast-util-to-string";
import { visit } from "unist-util-visit";
import { addressesIn, htmlAttributes, htmlOffsets } from "../markup/html-attributes.js";
import { edited, makeSafeForMarkdown, safeMarkdownText } from "../markup/html-safety.js";
import { withoutControlCharacters } from "../text/control-characters.js";
import { parseMarkdown, toMarkdown } from "../markup/markdown/index.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { SourceFile } from "../text/source-file.js";
import type { WorkspaceFiles } from "../workspace/files.js";
import { compatibleMarkdown } from "./compat.js";
import type { Help, HelpContent } from "./help.js";
import { writeMarkdown } from "./markdown/blocks.js";
import { cweEdits, headingEdits, ownTitle } from "./markdown/edits.js";
import { heading } from "./mdast/references.js";
import { PageSources } from "./sources.js";

const ALERT = /^\[!(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION)\](?=\n|$)/i;

export function readMarkdownHelp(files: WorkspaceFiles, path: string): Help {
  const sources = new PageSources(files, path);
  const file = sources.readPage();
  if (!file) return sources.finish();
  const tree = attempt(() => parseMarkdown(file));
  if (tree instanceof InputFault) {
    sources.failToRead(tree);
    return sources.finish();
  }
  followAddresses(tree, file, sources);

  const { query } = sources;
  const own = ownTitle(tree, query?.name);
  const ownText = own && withoutControlCharacters(toString(own)).replace(/\s+/g, " ");
  const title = query?.name ?? (ownText || sources.title);
  const edits = [...headingEdits(tree, file.text, own), ...cweEdits(tree, file.text, query?.cwes ?? [])];
  const content: HelpContent = {
    body: () => parseMarkdown(SourceFile.fromText(path, edited(file.text, edits))),
    markdown() {
      const text = safeMarkdownText(tree, file, edits)
        .replace(/^\s*\n/, "")
        .trimEnd();
      return writeMarkdown([heading(1, title)]) + (text && `\n${text}\n`);
    },
    compatibleMarkdown: () => compatibleMarkdown(safeMarkdownText(tree, file), query),
    write,
  };
  return sources.finish({ content, title, ownTitle: ownText, prose: () => ({ file, tree }) });
}

function followAddresses(tree: Root, holder: SourceFile, sources: PageSources): void {
  const labels = new Map<string, "image" | "link">();
  visit(tree, "linkReference", (node) => void labels.set(node.identifier, "link"));
  visit(tree, "imageReference", (node) => void labels.set(node.identifier, "image"));
  visit(tree, (node) => {
    if ("url" in node) {
      const kind = node.type === "definition" ? labels.get(node.identifier) : node.type;
      if (kind) sources[kind]({ holder, offset: node.position?.start.offset ?? 0, src: node.url });
    } else if (node.type === "html") {
      const toFile = htmlOffsets(node, holder);
      for (const attribute of htmlAttributes(node.value)) {
        for (const src of addressesIn(attribute)) sources.link({ holder, offset: toFile(attribute.start), src });
      }
    }
  });
}

function write(tree: Root): string {
  makeSafeForMarkdown(tree);
  // To remark, the marker of one of GitHub's alerts is text, whose bracket it would escape.
  visit(tree, "blockquote", ({ children: [lead] }) => {
    if (lead?.type !== "paragraph" || lead.children[0]?.type !== "text") return;
    const { value } = lead.children[0];
    const [marker] = ALERT.exec(value) ?? [];
    if (!marker) return;
    lead.children.splice(0, 1, { type: "html", value: marker }, { type: "text", value: value.slice(marker.length) });
  });
  return toMarkdown(tree);
}
