import type { RootContent } from "mdast";
import { escapeHtml } from "./escape.js";

/** Writes a table that Markdown has no form for. A blank line would end the HTML, so there is none. */
export function writeHtml(node: RootContent): string {
  if (node.type === "text") return escapeHtml(node.value);
  if (node.type === "inlineCode") return `<code>${escapeHtml(node.value)}</code>`;
  if (node.type === "image") return startTag("img", { src: node.url, alt: node.alt, ...node.data?.hProperties });
  const children = "children" in node ? node.children.map(writeHtml) : [];
  if (node.type === "link") return `${startTag("a", { href: node.url })}${children.join("")}</a>`;
  const name = node.data?.hName ?? (node.type === "strong" ? "strong" : "em");
  const separator = name === "table" || name === "tbody" ? "\n" : "";
  return [startTag(name, node.data?.hProperties), ...children, `</${name}>`].join(separator);
}

function startTag(name: string, properties: Record<string, unknown> = {}): string {
  const attributes = Object.entries(properties).map(([key, value]) =>
    typeof value === "string" ? ` ${key.toLowerCase()}="${escapeAttribute(value)}"` : "",
  );
  return `<${name}${attributes.join("")}>`;
}

function escapeAttribute(value: string): string {
  return escapeHtml(value).replace(/["\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);
}
