import type { Nodes as HtmlNodes, Root as HtmlRoot } from "hast";
import type { Root } from "mdast";
import rehypeRaw from "rehype-raw";
import rehypeSanitize, { defaultSchema, type Options as Schema } from "rehype-sanitize";
import rehypeStringify from "rehype-stringify";
import remarkRehype from "remark-rehype";
import { unified } from "unified";
import { mapSrcset } from "./html-attributes.js";
import { holdsHtml } from "./holds-html.js";
import { isScriptAddress } from "./html-safety.js";
import { withoutControlCharacters } from "../text/control-characters.js";

const { attributes, protocols, tagNames } = defaultSchema;
const MORE_ATTRIBUTES: Record<string, string[]> = {
  code: ["dataFirstLine", "dataEmphasizedLines"],
  img: ["srcSet", "sizes"],
  ol: ["type"],
  source: ["sizes", "type"],
};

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
  protocols: {
    ...protocols,
    action: ["http", "https"],
    href: [...(protocols?.["href"] ?? []), "ftp", "sftp", "ssh", "tel", "news"],
  },
  strip: ["script", "style"],
  clobber: [],
};

const fromMdast = unified().use(remarkRehype, { allowDangerousHtml: true, clobberPrefix: "" });
const withRawHtml = unified().use(rehypeRaw);
const sanitizer = unified().use(rehypeSanitize, schema);
const writer = unified().use(rehypeStringify);

/** A document as an HTML tree that holds no script, style, comment, handler, script address or control character. */
export function toSafeHast(tree: Root): HtmlRoot {
  const html = fromMdast.runSync(tree);
  // Parsing HTML again is the slowest step, and few documents hold any.
  const safe = sanitizer.runSync(holdsHtml(tree) ? withRawHtml.runSync(html) : html);
  cleanValues(safe);
  return safe;
}

export function hastToHtml(tree: HtmlRoot): string {
  return writer.stringify(tree);
}

export function toSafeHtml(tree: Root): string {
  return hastToHtml(toSafeHast(tree));
}

/** The sanitizer looks at neither control characters nor the addresses in a `srcset`. */
function cleanValues(node: HtmlNodes): void {
  if (node.type === "text") node.value = withoutControlCharacters(node.value);
  if ("children" in node) node.children.forEach(cleanValues);
  if (node.type !== "element") return;
  const { properties } = node;
  const clean = <T>(value: T) => (typeof value === "string" ? withoutControlCharacters(value) : value);
  for (const [name, value] of Object.entries(properties)) {
    properties[name] = Array.isArray(value) ? value.map(clean) : clean(value);
  }
  const { srcSet } = properties;
  if (srcSet) properties["srcSet"] = mapSrcset(String(srcSet), (url) => (isScriptAddress(url) ? undefined : url));
}
