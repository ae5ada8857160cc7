import type { BlockContent, Heading, List, ListItem } from "mdast";

export function cweUrl(cwe: number): string {
  return `https://cwe.mitre.org/data/definitions/${cwe}.html`;
}

export function cweItem(cwe: number): ListItem {
  return {
    type: "listItem",
    spread: false,
    children: [
      {
        type: "paragraph",
        children: [
          { type: "text", value: "Common Weakness Enumeration: " },
          { type: "link", url: cweUrl(cwe), children: [{ type: "text", value: `CWE-${cwe}` }] },
          { type: "text", value: "." },
        ],
      },
    ],
  };
}

export function heading(depth: 1 | 2, title: string): Heading {
  return { type: "heading", depth, children: [{ type: "text", value: title }] };
}

export function bulletList(items: ListItem[]): List {
  return { type: "list", ordered: false, spread: false, children: items };
}

/** A section to hold `items`, for a page whose author wrote none. */
export function referencesSection(items: ListItem[]): BlockContent[] {
  if (items.length === 0) return [];
  return [heading(2, "References"), bulletList(items)];
}
