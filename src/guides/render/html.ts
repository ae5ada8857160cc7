import type { Element, ElementContent, Parents } from "hast";
import type { Root } from "mdast";
import { hastToHtml, toSafeHast } from "../../markup/html.js";

/** The body of a page as sanitized HTML, with a permalink after each heading and the line numbers of code. */
export function guideToHtml(tree: Root): string {
  const html = toSafeHast(tree);
  decorate(html);
  return `${hastToHtml(html)}\n`;
}

function decorate(parent: Parents): void {
  for (const node of parent.children) {
    if (node.type !== "element") continue;
    const { id, dataFirstLine } = node.properties;
    if (/^h[1-6]$/.test(node.tagName) && id)
      node.children.push(mark("a", "header-anchor", "#", { href: `#${String(id)}`, ariaLabel: "Permalink" }));
    else if (node.tagName === "code" && dataFirstLine !== undefined) numberLines(node, Number(dataFirstLine));
    else decorate(node);
  }
}

function numberLines(code: Element, first: number): void {
  const [content, more] = code.children;
  if (content?.type !== "text" || more) return;
  const lines = content.value.split(/(?<=\n)/);
  const width = String(first + lines.length - 1).length;
  code.children = lines.flatMap((value, index): ElementContent[] => [
    mark("span", "linenos", `${String(first + index).padStart(width)} `),
    { type: "text", value },
  ]);
}

function mark(tagName: string, className: string, value: string, properties?: Element["properties"]): Element {
  return {
    type: "element",
    tagName,
    properties: { className: [className], ...properties },
    children: [{ type: "text", value }],
  };
}
