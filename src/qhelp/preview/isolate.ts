import type { Root } from "mdast";
import { visit } from "unist-util-visit";
import { makeSafeForMarkdown } from "../../markup/html-safety.js";
import { escapeText } from "../markdown/escape.js";
import { collapseSpace } from "../xml/tree.js";

// GitHub looks for mentions after it has rendered the Markdown, so no escape stops one. A zero-width space does.
const ZERO_WIDTH_SPACE = "\u200b";
const MENTION = /(?:(?<![a-z\d])@|&#0*64;?|&#x0*40;?|&commat;|(?<![\w&])#(?=\d))(?![\u200b\s;])/gi;
const HARMLESS_TAG = /^<\/?(?:b|br|code|em|i|kbd|strong|sub|sup|tt) ?\/?>$/i;

/** Text that notifies no person or team, and leaves no trace in the issue whose number it holds. */
export function disableMentions(text: string): string {
  return text.replace(MENTION, `$&${ZERO_WIDTH_SPACE}`);
}

/**
 * Changes a page so that it can share a comment with others: it mentions nobody, its HTML cannot close or hide
 * what is around it, and its link labels, which all pages share, start with `prefix`.
 */
export function isolatePage(tree: Root, prefix: string): void {
  makeSafeForMarkdown(tree);
  visit(tree, (node) => {
    if (node.type === "text") {
      node.value = disableMentions(node.value);
    } else if (node.type === "html" && !HARMLESS_TAG.test(node.value)) {
      node.value = escapeText(disableMentions(collapseSpace(node.value).trim()));
    } else if ("identifier" in node) {
      node.label = node.identifier = prefix + node.identifier;
      if ("referenceType" in node) node.referenceType = "full";
    }
  });
}
