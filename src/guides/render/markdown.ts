import GithubSlugger from "github-slugger";
import type { Blockquote, Nodes, Paragraph, Parent, PhrasingContent, Root, RootContent } from "mdast";
import { isScriptAddress, makeSafeForMarkdown } from "../../markup/html-safety.js";
import { toMarkdown } from "../../markup/markdown/index.js";
import { classesOf, type Element, isElement, plainText } from "../../markup/rst/index.js";
import { asBlocks, html, tag } from "./markdown-nodes.js";
import { tableToMarkdown } from "./markdown-tables.js";

/** Writes a tree of reStructuredText as GitHub's Markdown, with HTML only for what that has no other way to say. */
export function guideToMarkdown(tree: Root): string {
  const lowered: Root = { type: "root", children: asBlocks(new Lowering().children(tree)) };
  makeSafeForMarkdown(lowered);
  return toMarkdown(lowered);
}

class Lowering {
  private readonly slugger = new GithubSlugger();

  children(parent: Parent): RootContent[] {
    const merged: RootContent[] = [];
    for (const node of parent.children.flatMap((child) => this.lower(child))) {
      // Whether a character needs escaping depends on its neighbors, and two code spans cannot touch.
      const last = merged.at(-1);
      if (last?.type === node.type && (last.type === "text" || last.type === "inlineCode") && "value" in node)
        last.value += node.value;
      else merged.push(node);
    }
    return merged;
  }

  private lower(node: RootContent): RootContent[] {
    if (node.type === "element") return this.element(node);
    if (!("children" in node)) return [node];
    if (node.type === "blockquote") return [this.quote(node)];
    const children = this.children(node);
    if (node.type === "link" && isScriptAddress(node.url)) return children;
    if (node.type === "listItem" || node.type === "footnoteDefinition")
      return [{ ...node, children: asBlocks(children) }];
    if (node.type === "paragraph" && classesOf(node).some((name) => /^(rubric|caption|callout-title)$/.test(name)))
      return bold(children);

    const lowered = { ...node, children } as RootContent;
    const id = node.data?.hProperties?.id;
    // Links to a section go on working where GitHub would give it another id.
    return node.type === "heading" && id !== this.slugger.slug(plainText(node))
      ? [...anchor(node), lowered]
      : [lowered];
  }

  private element(node: Element): RootContent[] {
    const name = node.data.hName;
    if (name === "table") return tableToMarkdown(node, (cell) => this.children(cell));
    if (name === "dl") return this.descriptions(node);
    if (name === "pre") return [{ type: "code", value: textOf(node) }];
    const children = this.children(node);
    if (name === "span") return [...anchor(node), ...children];
    if (name === "cite") return [{ type: "emphasis", children: children as PhrasingContent[] }];
    if (/^(sub|sup|kbd|abbr)$/.test(name)) return [html(tag(node)), ...children, html(`</${name}>`)];
    return asBlocks(children);
  }

  /** Each term and what it means becomes an item of a list. */
  private descriptions(list: Element): RootContent[] {
    const items: RootContent[][] = [];
    list.children.forEach((part, index) => {
      if (part.type !== "element") return;
      if (!isElement(list.children[index - 1], "dt")) items.push([]);
      const content = this.children(part);
      for (const block of part.data.hName === "dt" ? bold(content) : asBlocks(content)) items.at(-1)?.push(block);
    });
    return [
      {
        type: "list",
        spread: true,
        children: items.map((blocks) => ({ type: "listItem", spread: true, children: asBlocks(blocks) })),
      },
    ];
  }

  /** A callout becomes one of GitHub's alerts, which brings its own title. */
  private quote(node: Blockquote): Blockquote {
    const kind = classesOf(node)
      .map((name) => /^callout-(\w+)$/.exec(name)?.[1])
      .find(Boolean);
    const [first, ...rest] = node.children;
    const hasOwnTitle = first && classesOf(first).includes("callout-title") && plainText(first).toLowerCase() === kind;
    const children = asBlocks(this.children({ ...node, children: hasOwnTitle ? rest : node.children }));
    if (!kind) return { type: "blockquote", children };
    const marker = `[!${kind.toUpperCase()}]`;
    const [lead] = children;
    if (lead?.type === "paragraph") lead.children.unshift(html(marker), { type: "text", value: "\n" });
    return { type: "blockquote", children: lead?.type === "paragraph" ? children : [html(marker), ...children] };
  }
}

function anchor(node: Nodes): RootContent[] {
  const id = node.data?.hProperties?.id;
  return id ? [html(`<a id="${String(id)}"></a>`)] : [];
}

function bold(content: RootContent[]): Paragraph[] {
  const children = content.flatMap<RootContent>((node) =>
    node.type === "strong" ? node.children : [node],
  ) as PhrasingContent[];
  return children.length > 0 ? [{ type: "paragraph", children: [{ type: "strong", children }] }] : [];
}

function textOf(node: Nodes): string {
  return "children" in node ? node.children.map(textOf).join("") : "value" in node ? node.value : "";
}
