import type { Root as HtmlRoot } from "hast";
import type { Nodes, Root } from "mdast";
import rehypeRaw from "rehype-raw";
import rehypeSanitize, { defaultSchema, type Options as Schema } from "rehype-sanitize";
import rehypeStringify from "rehype-stringify";
import remarkRehype from "remark-rehype";
import { unified } from "unified";

const { attributes, protocols, tagNames } = defaultSchema;
const MORE_ATTRIBUTES: Record<string, string[]> = { code: ["dataFirstLine", "dataEmphasizedLines"], ol: ["type"] };

/** GitHub's rules, with the classes, ids and few more elements that guides need. */
const schema: Schema = {
  ...defaultSchema,
  tagNames: [...(tagNames ?? []), "abbr", "aside", "caption", "cite", "figcaption", "figure", "nav"],
  attributes: Object.fromEntries(
    Object.entries(attributes ?? {}).map(([tag, allowed]) => [
      tag,
      [...allowed.filter((each) => [each].flat()[0] !== "className"), "className", ...(MORE_ATTRIBUTES[tag] ?? [])],
    ]),
  ),
  protocols: { ...protocols, href: [...(protocols?.["href"] ?? []), "ftp", "sftp", "ssh", "tel", "news"] },
  strip: ["script", "style"],
  clobber: [],
};

const fromMdast = unified().use(remarkRehype, { allowDangerousHtml: true, clobberPrefix: "" });
const withRawHtml = unified().use(rehypeRaw);
const sanitizer = unified().use(rehypeSanitize, schema);
const writer = unified().use(rehypeStringify);

/** A document as an HTML tree that holds no script, style, handler or dangerous address. */
export function toSafeHast(tree: Root): HtmlRoot {
  const html = fromMdast.runSync(tree);
  // Parsing HTML again is the slowest step, and few documents hold any.
  return sanitizer.runSync(holdsHtml(tree) ? withRawHtml.runSync(html) : html);
}

export function hastToHtml(tree: HtmlRoot): string {
  return writer.stringify(tree);
}

export function toSafeHtml(tree: Root): string {
  return hastToHtml(toSafeHast(tree));
}

function holdsHtml(node: Nodes): boolean {
  return node.type === "html" || ("children" in node && node.children.some(holdsHtml));
}
