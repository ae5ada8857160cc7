import type { Code, Nodes, Root } from "mdast";
import type { Finding } from "../findings/finding.js";
import type { Location } from "../text/input-fault.js";
import { HTML_ADDRESS, linkPage } from "./links/link-page.js";
import type { LinkTarget } from "./links/target.js";
import { fillToctrees } from "./navigation.js";
import type { Candidate } from "./project/document.js";
import type { Project } from "./project/project.js";
import { classesOf, clone, isComment, isElement, rewrite, setProperties, spanOf } from "./rst/index.js";
import { renderingFindings } from "./rules/rendering.js";

/** A page of the guides. Its file is parsed when something other than its name or path is first asked for. */
export class GuidePage {
  /** Its path within the guides folder, without the extension. */
  readonly name: string;
  /** Its path in the workspace. */
  readonly path: string;
  readonly format: Candidate["format"];
  private filledTree: Root | undefined;

  constructor(
    private readonly project: Project,
    private readonly candidate: Candidate,
  ) {
    ({ name: this.name, path: this.path, format: this.format } = candidate);
  }

  get title(): string {
    return this.project.document(this.candidate).title;
  }

  get description(): string | undefined {
    return this.project.document(this.candidate).metadata.get("description");
  }

  /** Its content, to read and not to change. Links within the workspace have `data.linkTarget` and no address yet. */
  get tree(): Root {
    if (!this.filledTree) {
      this.filledTree = linkPage(this.project, this.candidate).page.tree;
      fillToctrees(this.project, this.candidate);
    }
    return this.filledTree;
  }

  /** The includes, samples, images and downloads that it names, whether they exist or not. */
  get files(): string[] {
    const { page, files } = linkPage(this.project, this.candidate);
    return [...page.files, ...files];
  }

  /** What keeps it from being shown as it was meant: errors, and warnings of markup that is not supported. */
  get findings(): Finding[] {
    return renderingFindings(linkPage(this.project, this.candidate));
  }

  /** Where a character of a code block's `value` was written. For a `literalinclude`, that is the directive. */
  locateInCode(code: Code, offset: number): Location {
    const { file, start } = spanOf(code);
    const source = this.project.files.read(file);
    const before = code.value.slice(0, offset).split("\n");
    const [index, column] = [before.length - 1, before.at(-1)?.length ?? 0];
    if (this.format === "rst") {
      const lineOffset = code.data?.lineOffsets?.[index];
      return source.locate(lineOffset === undefined ? start.offset : lineOffset + column);
    }
    const line = start.line + index + (/^(```|~~~)/.test(source.text.slice(start.offset, start.offset + 3)) ? 1 : 0);
    const margin = source.lineText(line).length - (code.value.split("\n", index + 1)[index]?.length ?? 0);
    return { file, line, column: Math.max(margin, 0) + column + 1 };
  }
}

/** Where a node of a page was written, which may be in a file that the page includes. */
export function locationOf(node: Nodes): Location {
  const { file, start } = spanOf(node);
  return { file, line: start.line, column: start.column };
}

/**
 * A copy of a page's tree that is ready to become HTML. `addressOf` gives the address of each link and image that
 * leads into the workspace. A link that gets none becomes its text.
 */
export function pageTree(
  page: GuidePage,
  addressOf: (target: LinkTarget) => string | undefined,
  { keepComments = false } = {},
): Root {
  const tree = clone(page.tree);
  const finish: Parameters<typeof rewrite>[1] = (node) => {
    if (node.type === "code") describeCode(node);
    if (isElement(node, "div") && node.children.length === 0) return [];
    if (node.type === "html") {
      if (isComment(node) && !keepComments) return [];
      node.value = node.value.replace(HTML_ADDRESS, (written, lead: string, _attribute, url: string) => {
        const target = node.data?.linkTargets?.get(url);
        return target
          ? lead + (addressOf(target) ?? url).replace(/["'<>]/g, (mark) => `&#${mark.charCodeAt(0)};`)
          : written;
      });
    }
    if (!("url" in node) || !node.data?.linkTarget) return undefined;
    const address = addressOf(node.data.linkTarget);
    node.url = address ?? node.url;
    if (address !== undefined || node.type !== "link") return undefined;
    rewrite(node, finish);
    return node.children;
  };
  rewrite(tree, finish);
  return tree;
}

/** Hands the numbering and emphasis of lines on to the `code` element. */
function describeCode(code: Code): void {
  const { firstLineNumber, emphasizedLines } = code.data ?? {};
  if (firstLineNumber !== undefined) setProperties(code, { dataFirstLine: firstLineNumber });
  if (emphasizedLines) setProperties(code, { dataEmphasizedLines: emphasizedLines.join(" ") });
  // Classes of the author's would otherwise replace that of the language.
  if (code.lang && classesOf(code).length > 0)
    setProperties(code, { className: [`language-${code.lang}`, ...classesOf(code)] });
}
