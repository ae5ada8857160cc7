import type { Nodes } from "mdast";
import { visit } from "unist-util-visit";
import { parseSource } from "../markup/markdown/commonmark.js";
import { GFM } from "../markup/markdown/gfm.js";
import { SourceFile, type TextEdit } from "../text/source-file.js";
import { spanOf } from "./outline.js";

/**
 * Keeps the links of texts that are joined into one file. Markdown takes the first definition of a label, in any
 * letter case, so a label that the file already uses for something else is renamed.
 */
export class LinkLabels {
  private readonly texts: string[];
  private readonly targets = new Map<string, Map<string, string>>();

  constructor(olderText = "") {
    this.texts = [olderText];
  }

  /** `text` as it must be written beside the older text, the texts added before it, and the `others` to come. */
  add(text: string, others: readonly string[] = []): string {
    const kept = text.includes("]:") ? this.withOwnLabels(text, others) : text;
    this.texts.push(kept);
    return kept;
  }

  private withOwnLabels(text: string, others: readonly string[]): string {
    const names = new Map<string, string>();
    const uses = (other: string, key: string): boolean => normalized(other).includes(`[${key}]`);
    const all = [...this.texts, ...others];
    for (const [key, target] of this.targetsIn(text)) {
      const clashes =
        this.texts.some((other) => uses(other, key) && this.targetsIn(other).get(key) !== target) ||
        others.some((other) => uses(other, key) && !this.targetsIn(other).has(key));
      if (!clashes) continue;
      let number = 2;
      while ([text, ...all].some((other) => uses(other, `${key}-${number}`))) number++;
      names.set(key, `-${number}`);
    }
    const source = SourceFile.fromText("", text);
    const edits: TextEdit[] = [];
    visit(treeOf(text), (node) => {
      const suffix = names.get(keyOf(node) ?? "");
      if (suffix) edits.push(renaming(text, node, suffix));
    });
    return source.edited(edits).toString();
  }

  /** The address of each link label that a text defines, and the text of each footnote. */
  private targetsIn(text: string): Map<string, string> {
    const known = this.targets.get(text);
    if (known) return known;
    const targets = new Map<string, string>();
    visit(treeOf(text), (node) => {
      const { start, end } = spanOf(node);
      const key = keyOf(node);
      if (key === undefined || targets.has(key)) return;
      if (node.type === "definition") targets.set(key, `${node.url} ${node.title}`);
      if (node.type === "footnoteDefinition") targets.set(key, text.slice(start, end));
    });
    this.targets.set(text, targets);
    return targets;
  }
}

/** Only labels matter here, so raw HTML needs no check, and its parser is not loaded. */
function treeOf(text: string): Nodes {
  return parseSource(SourceFile.fromText("", text), 0, GFM);
}

function normalized(text: string): string {
  return text.replace(/\s+/g, " ").replaceAll("[ ", "[").replaceAll(" ]", "]").toLowerCase().toUpperCase();
}

function keyOf(node: Nodes): string | undefined {
  return "identifier" in node
    ? normalized(`${node.type.startsWith("footnote") ? "^" : ""}${node.identifier}`)
    : undefined;
}

function renaming(text: string, node: Nodes, suffix: string): TextEdit {
  const { start, end } = spanOf(node);
  const written = text.slice(start, end);
  if ("referenceType" in node && node.referenceType !== "full") {
    const labelEnd = node.referenceType === "collapsed" ? end - "[]".length : end;
    const label = text.slice(start + written.indexOf("[") + 1, labelEnd - 1);
    return { start: labelEnd, end, text: `[${label.trim()}${suffix}]` };
  }
  const closing = /efinition$/.test(node.type) ? written.search(/(?<!\\)\]:/) : written.length - 1;
  const at = start + written.slice(0, closing).trimEnd().length;
  return { start: at, end: at, text: suffix };
}
