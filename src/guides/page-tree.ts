import type { Code, Data, Html, Parent, Root, RootContent } from "mdast";
import { addressEdits } from "../markup/html-attributes.js";
import { edited } from "../markup/html-safety.js";
import type { LinkTarget } from "./links/target.js";
import type { GuidePage } from "./page.js";
import { classesOf, isComment, isElement } from "../markup/rst/index.js";

type AddressOf = (target: LinkTarget) => string | undefined;

/**
 * A copy of a page's tree that is ready to become HTML. `addressOf` gives the address of each link and image that
 * leads into the workspace, and a link that gets none becomes its text. The copy has no positions, and its text is
 * joined, since each later step pays for every node.
 */
export function pageTree(page: GuidePage, addressOf: AddressOf, { keepComments = false } = {}): Root {
  function copyChildren(parent: Parent, copies: RootContent[] = []): RootContent[] {
    for (const node of parent.children) {
      const last = copies.at(-1);
      // The step to HTML drops spaces after a line end within one node, and a parsed literal needs them.
      if (node.type === "text" && last?.type === "text" && !(node.value.startsWith(" ") && last.value.endsWith("\n")))
        last.value += node.value;
      else if (node.type === "text" || node.type === "inlineCode") copies.push({ type: node.type, value: node.value });
      else if (!isLeftOut(node)) copyOther(node, copies);
    }
    return copies;
  }

  function isLeftOut(node: RootContent): boolean {
    if (isComment(node)) return !keepComments;
    // Indented definitions, as in an `rst_prolog`, make a quote with nothing in it.
    return (isElement(node, "div") || node.type === "blockquote") && node.children.length === 0;
  }

  function copyOther(node: RootContent, copies: RootContent[]): void {
    const target = node.data?.linkTarget;
    const address = target && addressOf(target);
    if (target && address === undefined && node.type === "link") return void copyChildren(node, copies);

    const copy = { ...node, position: undefined };
    if ("children" in copy) copy.children = copyChildren(copy);
    if ("url" in copy) copy.url = address ?? copy.url;
    if (copy.type === "code") copy.data = codeData(copy);
    if (copy.type === "html") copy.value = withAddresses(copy, addressOf);
    copies.push(copy);
  }

  return { type: "root", children: copyChildren(page.tree) };
}

function withAddresses({ value, data }: Html, addressOf: AddressOf): string {
  const replace = (url: string) => {
    const target = data?.linkTargets?.get(url);
    return (target && addressOf(target)) ?? url;
  };
  return data?.linkTargets ? edited(value, addressEdits(value, replace)) : value;
}

/** Hands the numbering and emphasis of lines on to the `code` element. */
function codeData(code: Code): Data {
  const { firstLineNumber, emphasizedLines } = code.data ?? {};
  const className = [...(code.lang ? [`language-${code.lang}`] : []), ...classesOf(code)];
  return {
    hProperties: {
      ...(className.length > 0 && { className }),
      ...(firstLineNumber !== undefined && { dataFirstLine: firstLineNumber }),
      ...(emphasizedLines && { dataEmphasizedLines: emphasizedLines.join(" ") }),
    },
  };
}
