import { spawnSync } from "node:child_process";
import path from "node:path";
import { classesOf, isComment } from "../../../src/markup/rst/index.js";

/** Debian's python3-docutils installs for the system's Python, which need not be the first on the path. */
export const PYTHON = ["/usr/bin/python3", "python3"].find(
  (python) => spawnSync(python, ["-c", "import docutils"]).status === 0,
);

export function readWithDocutils(documents: readonly string[]): { shape: string; warnings: string[] }[] {
  const script = path.join(import.meta.dirname, "docutils-tree.py");
  const input = JSON.stringify(documents);
  const { stdout, stderr, status } = spawnSync(PYTHON!, [script], { input, encoding: "utf8", maxBuffer: Infinity });
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout).map(({ tree, warnings }) => ({ shape: tidy(docutilsShape(tree, 0)), warnings }));
}

// Both trees are written in one notation, close to HTML, that holds their structure, text, ids and addresses.

export const shapeOf = (tree) => tidy(ourShape(tree));

const tag = (name: string, content: string, ...details: unknown[]) =>
  `<${[name, ...details].join(" ")}>${content}</${name}>`;
const verbatim = (text: string) => tag("pre", JSON.stringify(text).replaceAll(" ", "·"));

/** White space collapses. Paragraph tags are dropped around an image, and around all that a cell or a definition holds. */
function tidy(shape: string): string {
  return shape
    .replace(/\s+/g, " ")
    .replace(/(<(?:td|th|dd)\b[^>]*>)<p>((?:(?!<p>).)*?)<\/p>(?=<\/(?:td|th|dd)>)/g, "$1$2")
    .replace(/<p>((?:<a [^>]*>)?<img [^<]*<\/img>(?:<\/a>)?)<\/p>/g, "$1")
    .replace(/ ?<br> ?/g, "<br>")
    .replace(/<p> /g, "<p>");
}

const DOCUTILS_TAGS = {
  attribution: "p",
  block_quote: "blockquote",
  bullet_list: "ul",
  caption: "p",
  definition: "dd",
  definition_list: "dl",
  description: "dd",
  emphasis: "emphasis",
  field_body: "dd",
  field_list: "dl",
  field_name: "dt",
  footnote: "footnote",
  list_item: "li",
  literal: "code",
  option_list: "dl",
  paragraph: "p",
  row: "tr",
  rubric: "p",
  strong: "strong",
  subscript: "sub",
  superscript: "sup",
  table: "table",
  tbody: "tbody",
  term: "dt",
  thead: "thead",
  title_reference: "cite",
  transition: "hr",
};
const UNSEEN = ["comment", "label", "substitution_definition", "system_message"];
const ADMONITIONS = /^(admonition|attention|caution|danger|error|hint|important|note|sidebar|tip|topic|warning)$/;
const SEQUENCES = { arabic: "1", loweralpha: "a", upperalpha: "A", lowerroman: "i", upperroman: "I" };

function docutilsShape(node, depth: number, parent?): string {
  if (typeof node === "string") return node;
  const { name, attributes, children } = node;
  const content = children.map((child) => docutilsShape(child, depth + Number(name === "section"), node)).join("");
  const textOf = (each) => (typeof each === "string" ? each : each.children.map(textOf).join(""));
  if (UNSEEN.includes(name)) return "";
  if (ADMONITIONS.test(name)) return tag("callout", content);
  switch (name) {
    case "title":
      if (parent.name === "section") return tag(`h${depth}`, content, parent.attributes.ids[0]);
      return parent.name === "table" ? tag("caption", content) : "";
    case "enumerated_list":
      return tag("ol", content, SEQUENCES[attributes.enumtype], attributes.start ?? 1);
    case "literal_block":
    case "doctest_block":
      return verbatim(textOf(node));
    case "reference":
      return tag("a", content, attributes.refuri ?? `#${attributes.refid}`);
    case "footnote_reference":
      return tag("footnote-reference", "");
    case "image":
      return tag("img", attributes.alt ?? "", attributes.uri);
    case "entry":
      return tag("td", content, (attributes.morecols ?? 0) + 1, (attributes.morerows ?? 0) + 1);
    case "attribution":
      return tag("p", `—${content}`);
    case "line":
      return `${content}<br>`;
    case "line_block":
      return parent.name === "line_block" ? content : tag("p", content.replace(/<br>$/, ""));
    case "option_argument":
      return attributes.delimiter + content;
    case "option_group":
      return tag("dt", tag("code", children.map((option) => docutilsShape(option, depth)).join(", ")));
    default:
      return DOCUTILS_TAGS[name] ? tag(DOCUTILS_TAGS[name], content) : content;
  }
}

const OUR_TAGS = { footnoteDefinition: "footnote", listItem: "li", paragraph: "p", thematicBreak: "hr" };

function ourShape(node): string {
  const { hName, hProperties = {} } = node.data ?? {};
  const [content, classes] = [node.children?.map(ourShape).join("") ?? "", classesOf(node)];
  if (isComment(node) || classes.includes("callout-title")) return "";
  if (classes.includes("callout")) return tag("callout", content);
  if (classes.includes("footnotes")) return tag("footnote", content);
  switch (hName ?? node.type) {
    case "text":
      return node.value;
    case "inlineCode":
      return tag("code", node.value);
    case "code":
      return verbatim(node.value);
    case "heading":
      return tag(`h${node.depth}`, content, hProperties.id);
    case "list":
      return node.ordered ? tag("ol", content, hProperties.type ?? "1", node.start) : tag("ul", content);
    case "link":
      return tag("a", content, node.url);
    case "footnoteReference":
      return tag("footnote-reference", "");
    case "image":
      return tag("img", node.alt, node.url);
    case "break":
      return "<br>";
    case "td":
    case "th":
      return tag("td", content, hProperties.colSpan ?? 1, hProperties.rowSpan ?? 1);
    case "root":
    case "span":
    case "div":
    case "figure":
    case "figcaption":
      return content;
    default:
      return tag(hName ?? OUR_TAGS[node.type] ?? node.type, content);
  }
}
