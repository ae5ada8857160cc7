import path from "node:path";
import type { Element, ElementContent } from "hast";
import { toString } from "hast-util-to-string";
import type { Root } from "mdast";
import { toSafeHast } from "../markup/html.js";
import { readFrontmatter } from "../markup/markdown/frontmatter.js";
import { parseMarkdown } from "../markup/markdown/index.js";
import { attempt, InputFault } from "../text/input-fault.js";
import { LIMITS } from "../text/limits.js";
import type { Workspace } from "../workspace/workspace.js";
import { eachElement, findElement } from "./html/tree.js";
import type { PageContext } from "./model.js";
import { oneLine } from "./search/sections.js";

export const README_NAME = /(^|\/)readme\.(md|markdown)$/i;

export function readmeIn({ files, ignores }: Workspace, folder: string): string | undefined {
  const names = files.entries(folder).filter((name) => README_NAME.test(name));
  return names
    .map((name) => path.posix.join(folder, name))
    .find((file) => files.kind(file) === "file" && !ignores(file));
}

/** A README that cannot be read has no title. The page that shows it reports why. */
export function readmeTitle(workspace: Workspace, file: string): string | undefined {
  const tree = attempt(() => toSafeHast(treeOf(workspace, file)));
  const title =
    tree instanceof InputFault ? undefined : titleIn(tree.children.filter((node) => node.type !== "doctype"));
  return (title && oneLine(toString(title))) || undefined;
}

/**
 * A README for a page that has its own `h1`. The README's title is left out if it says the same, but keeps its anchor
 * and its images. Otherwise its first-level headings become second-level ones.
 */
export function readmeContent(file: string, pageTitle: string, context: PageContext): ElementContent[] {
  const content = context.prose(treeOf(context.workspace, file), { source: file });
  const title = titleIn(content);
  eachElement({ type: "root", children: content }, (element) => {
    if (element.tagName !== "h1") return;
    const text = oneLine(toString(element));
    if (element === title && text.toLowerCase() === pageTitle.toLowerCase()) {
      const children = element.children.filter((child) => toString(child).trim() === "");
      Object.assign(element, { tagName: "div", children });
    } else element.tagName = "h2";
  });
  return content;
}

function treeOf({ files }: Workspace, file: string): Root {
  const source = files.read(file, LIMITS.document);
  // A README may also start with a rule, whose text is no YAML.
  const frontmatter = attempt(() => readFrontmatter(source));
  return parseMarkdown(source, frontmatter instanceof InputFault ? 0 : frontmatter?.closing.end);
}

function titleIn(content: ElementContent[]): Element | undefined {
  const first = findElement(content, ({ tagName }) => /^h[1-6]$/.test(tagName));
  return first?.tagName === "h1" ? first : undefined;
}
