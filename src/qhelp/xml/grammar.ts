const SECTIONS = [
  "overview",
  "recommendation",
  "example",
  "references",
  "section",
  "semmleNotes",
  "fragment",
  "hr",
  "include",
] as const;
const BLOCKS = ["p", "ul", "ol", "pre", "sample", "blockquote", "warning", "img", "table", "include"] as const;
const INLINE = ["a", "b", "strong", "i", "em", "code", "tt", "sub", "sup", "img"] as const;

type Part = "qhelp" | "li" | "tbody" | "tr" | "th" | "td";
export type ElementName = (typeof SECTIONS | typeof BLOCKS | typeof INLINE)[number] | Part;

/** What an element may hold, and the attribute that it cannot do without. */
export interface ContentModel {
  readonly children: ReadonlySet<ElementName>;
  readonly text?: true;
  readonly requires?: string;
}

const empty: ContentModel = { children: new Set() };
const plain: ContentModel = { ...empty, text: true };
const inline: ContentModel = { children: new Set(INLINE), text: true };
const blocks: ContentModel = { children: new Set(BLOCKS) };
const items: ContentModel = { children: new Set(["li", "include"]) };

export const GRAMMAR: Readonly<Record<ElementName, ContentModel>> = {
  qhelp: { children: new Set(SECTIONS) },
  overview: blocks,
  recommendation: blocks,
  example: blocks,
  semmleNotes: blocks,
  section: { ...blocks, requires: "title" },
  // Whether the content of a fragment fits is known only where it is included.
  fragment: { children: new Set([...BLOCKS, "li"]) },
  references: items,
  hr: empty,
  include: { ...empty, requires: "src" },
  p: inline,
  ul: items,
  ol: items,
  li: { children: new Set([...INLINE, ...BLOCKS]), text: true },
  pre: plain,
  sample: plain,
  blockquote: blocks,
  warning: inline,
  img: { ...empty, requires: "src" },
  table: { children: new Set(["tbody"]) },
  tbody: { children: new Set(["tr"]) },
  tr: { children: new Set(["th", "td"]) },
  th: inline,
  td: inline,
  a: { ...inline, requires: "href" },
  b: inline,
  strong: inline,
  i: inline,
  em: inline,
  code: inline,
  tt: inline,
  sub: inline,
  sup: inline,
};

export function isElementName(name: string): name is ElementName {
  return Object.hasOwn(GRAMMAR, name);
}

export function isInline(name: ElementName): boolean {
  return inline.children.has(name);
}
