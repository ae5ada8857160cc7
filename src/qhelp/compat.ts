import { posix } from "node:path";
import { isScriptAddress } from "../markup/html-safety.js";
import { withoutControlCharacters } from "../text/control-characters.js";
import type { QueryMetadata } from "../queries/metadata.js";
import { escapeHtml } from "./markdown/escape.js";
import { cweUrl } from "./mdast/references.js";
import { restoreEntities } from "./xml/entities.js";
import { isInline } from "./xml/grammar.js";
import { childElements, collapseSpace, headingOf, trimSpace, type HelpElement, type HelpNode } from "./xml/tree.js";

const LANGUAGES = new Map([
  ...["c", "cpp", "go", "html", "java", "json", "swift", "txt", "xml"].map((name) => [name, name] as const),
  ...Object.entries({ js: "javascript", ts: "javascript", cs: "csharp", py: "python", rb: "ruby", rs: "rust" }),
  ...Object.entries({ htm: "html", aspx: "asp", yml: "yaml" }),
]);
const FENCE = "```";

/** The Markdown that `codeql generate query-help` writes, byte for byte, except for scripts and control characters. */
export function compatibleMarkdown(help: HelpElement | string, query: QueryMetadata | undefined): string {
  const title = `# ${query?.name ?? "Unknown query"}\n`;
  if (typeof help === "string") return withoutControlCharacters(title + help);
  const cwes = (query?.cwes ?? []).map((cwe) => `* Common Weakness Enumeration: [CWE-${cwe}](${cweUrl(cwe)}).\n`);
  const sections = childElements(help).map((section) => {
    const heading = headingOf(section);
    const added = section.name === "references" ? cwes.join("") : "";
    return (heading === undefined ? "" : `\n## ${heading}\n`) + block(section) + added;
  });
  return withoutControlCharacters(title + sections.join(""));
}

function block(element: HelpElement): string {
  const { name, attributes } = element;
  switch (name) {
    case "p":
      return `${trimSpace(content(element))}\n\n`;
    case "ul":
    case "ol":
    case "references":
      return childElements(element)
        .map((item) => `${name === "ol" ? "1." : "*"} ${trimSpace(content(item))}\n`)
        .join("");
    case "pre":
    case "sample": {
      const byExtension = LANGUAGES.get(posix.extname(attributes.src ?? "").slice(1)) ?? "none";
      const language = name === "pre" ? "" : (attributes.language ?? byExtension);
      const code = element.sample ?? content(element, true, false);
      return `${element.sample === undefined ? "" : "\n"}${FENCE}${language}\n${code}\n${FENCE}\n`;
    }
    case "warning":
      return `> WARNING: ${trimSpace(content(element))}\n`;
    case "table":
      return `${html(element)}\n`;
    case "img":
      return inline(element, false);
    case "hr":
      return "\n---\n";
    default:
      return (name === "blockquote" ? "> " : "") + childElements(element).map(block).join("");
  }
}

function content(element: HelpElement, inCode = false, collapse = true): string {
  return element.children
    .map((child) => (child.name === "#text" ? text(child.value, inCode, collapse) : inline(child, inCode)))
    .join("");
}

function inline(element: HelpElement, inCode: boolean): string {
  const { name, attributes } = element;
  if (!isInline(name) || name === "sub" || name === "sup") return html(element);
  if (name === "img") return `![${attributes.alt ?? ""}](${address(attributes.src)})`;
  if (name === "a") return `[${content(element, inCode)}](${address(attributes.href)})`;
  if (name === "code" || name === "tt") {
    const code = content(element, true);
    const ticks = "`".repeat(code.split("`").length);
    return ticks.length > 1 ? `${ticks} ${code} ${ticks}` : ticks + code + ticks;
  }
  const marker = name === "b" || name === "strong" ? "**" : "*";
  return marker + trimSpace(content(element, inCode)) + marker;
}

/** The CLI writes an address as it is, so Markdown's own escapes and brackets could still spell a script's scheme. */
function address(url = ""): string {
  const asRead = url.replace(/^\s*<|\\/g, "");
  return isScriptAddress(asRead) || /^[^/?#]*&/.test(asRead) ? "" : url;
}

function html(node: HelpNode): string {
  if (node.name === "#text") return text(node.value, false, true);
  return `<${node.name}>${node.children.map(html).join("")}</${node.name}>`;
}

function text(value: string, inCode: boolean, collapse: boolean): string {
  const spaced = collapse ? collapseSpace(value) : value;
  return restoreEntities(inCode ? spaced : escapeHtml(spaced).replace(/[\\*[\]#`]/g, "\\$&"));
}
