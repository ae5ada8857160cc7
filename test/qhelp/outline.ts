import { parseXml, XmlElement, XmlText } from "@rgrove/parse-xml";
import { characterEntities } from "character-entities";
import rehypeRaw from "rehype-raw";
import { remark } from "remark";
import remarkGfm from "remark-gfm";
import remarkRehype from "remark-rehype";
import { visit } from "unist-util-visit";

// Two readers that share no code with the product reduce XML and Markdown to one form, so that they can be compared:
// a line per block, in which each stretch of text carries the emphasis, code and link that cover it.

const HEADINGS = {
  recommendation: "Recommendation",
  example: "Example",
  references: "References",
  semmleNotes: "Semmle-specific notes",
};
const MARKS = { b: "strong", strong: "strong", i: "em", em: "em", code: "code", tt: "code", sub: "sub", sup: "sup" };
const isInline = (node) => typeof node === "string" || node.name in MARKS || node.name === "a" || node.name === "img";
const element = (name, children, attributes = {}) => ({ name, attributes, children });
const plainText = (node) => (typeof node === "string" ? node : node.children.map(plainText).join(""));
const elements = (node) => node.children.filter((child) => typeof child !== "string");

function inlineOutline(nodes) {
  const pieces = [];
  const add = (text, marks) => {
    // A code span cannot hold emphasis.
    const kept = [...new Set(marks)].filter((mark) => !marks.includes("code") || !["em", "strong"].includes(mark));
    const key = kept.sort().join("+");
    for (const character of text) pieces.push(/[ \t\r\n]/.test(character) ? " " : { character, key });
  };
  const walk = (node, marks) => {
    if (typeof node === "string") return add(node, marks);
    const { alt = "", src, href } = node.attributes;
    if (node.name === "img")
      return add(
        `(image:${src}:${alt.replace(/ +/g, "·")})`,
        marks.filter((it) => it !== "code"),
      );
    const mark = node.name === "a" ? `link=${href.replace(/ +/g, " ").trim()}` : MARKS[node.name];
    for (const child of node.children) walk(child, [...marks, mark]);
  };
  for (const node of nodes) walk(node, []);
  let key = "";
  const text = pieces.map((piece) => {
    if (piece === " " || piece.key === key) return piece.character ?? " ";
    key = piece.key;
    return `«${key}»${piece.character}`;
  });
  return text.join("").replace(/ +/g, " ").replace(/^ | $/g, "");
}

function flowOutline(parent) {
  const lines = [];
  const run = [];
  const flush = () => {
    const text = inlineOutline(run.splice(0));
    if (text) lines.push(`p ${text}`);
  };
  for (const child of parent.children) {
    if (isInline(child) && (child.name !== "img" || ["li", "p"].includes(parent.name))) {
      run.push(child);
    } else {
      flush();
      lines.push(...blockOutline(child));
    }
  }
  flush();
  return lines;
}

function blockOutline(node) {
  const nested = (lines) => [node.name, ...lines.map((line) => `  ${line}`)];
  switch (node.name) {
    case "img":
      return [`p ${inlineOutline([node])}`];
    case "h1":
    case "h2":
      return [`${node.name} ${inlineOutline(node.children)}`];
    case "ul":
    case "ol":
      return elements(node).length > 0 ? nested(elements(node).flatMap(blockOutline)) : [];
    case "li":
    case "blockquote":
    case "hr":
      return nested(flowOutline(node));
    case "pre":
    case "sample": {
      const lines = plainText(node).split(/\r?\n/);
      while (lines[0]?.trim() === "") lines.shift();
      while (lines.at(-1)?.trim() === "") lines.pop();
      const filled = () => lines.filter((line) => line.trim());
      while (filled().length > 0 && filled().every((line) => /^\s/.test(line) && line[0] === filled()[0][0])) {
        lines.forEach((line, index) => (lines[index] = line.slice(1)));
      }
      return [`code ${JSON.stringify(lines.join("\n"))}`];
    }
    case "table": {
      // Markdown pads short rows and needs a header row, so empty cells at the end of a row do not count.
      const rows = elements(node).flatMap(elements);
      const cells = rows.map((row) => elements(row).map((cell) => inlineOutline(cell.children)));
      return cells.map((row) => row.join("¦").replace(/¦+$/, "")).flatMap((row) => (row ? [`row ${row}`] : []));
    }
    default:
      return flowOutline(node);
  }
}

/** The outline of a `.qhelp` file. `read(from, src)` gives the path and text of an include or a sample. */
export function xmlOutline(path, text, read?) {
  const load = (from, xml) => {
    const { root } = parseXml(xml, { resolveUndefinedEntity: (entity) => characterEntities[entity.slice(1, -1)] });
    return root.children.flatMap((child) => convert(from, child));
  };
  const convert = (from, node) => {
    if (node instanceof XmlText) return [node.text];
    if (!(node instanceof XmlElement)) return [];
    const { name, attributes } = node;
    if (name === "include") return load(...read(from, attributes.src));
    if (name === "sample" && attributes.src) return [element(name, [read(from, attributes.src)[1]])];
    const children = node.children.flatMap((child) => convert(from, child));
    if (name === "fragment") return children;
    if (name === "warning")
      return [element("blockquote", [element("p", [element("b", ["Warning:"]), " ", ...children])])];
    const title = attributes.title ?? HEADINGS[name];
    const body = element(name === "references" ? "ul" : name, children, attributes);
    return title?.trim() ? [element("h2", [title]), body] : [body];
  };
  return flowOutline(element("qhelp", load(path, text)));
}

const reader = remark().use(remarkGfm).use(remarkRehype, { allowDangerousHtml: true }).use(rehypeRaw);

/** The outline of Markdown, as remark reads it with GitHub's extensions. */
export function markdownOutline(markdown) {
  const tree = reader.parse(markdown);
  visit(tree, (node) => {
    // Addresses stay as written. A link with no position is a bare address in the text, which remark links after
    // parsing whatever its escapes.
    if (node.type === "link") node.data = node.position ? { hProperties: { href: node.url } } : { hName: "span" };
    if (node.type === "image") node.data = { hProperties: { src: node.url } };
  });
  const convert = (node) => {
    if (node.type !== "element") return node.type === "text" ? [node.value] : [];
    const children = node.children.flatMap(convert);
    return node.tagName === "span" ? children : [element(node.tagName, children, node.properties)];
  };
  return flowOutline(element("root", reader.runSync(tree).children.flatMap(convert)));
}
