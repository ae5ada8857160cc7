import { XmlComment, XmlElement, XmlText, type XmlNode } from "@rgrove/parse-xml";
import { ignoredRules, type IgnoreComment } from "../../findings/ignore-comments.js";
import { parseDocument } from "../../qhelp/xml/document.js";
import { MAX_NESTING } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";

/** The `qlpress-ignore` comments of a help file. Each applies to the next element or text. */
export function xmlIgnoreComments(source: SourceFile): IgnoreComment[] {
  const commentsAmong = (siblings: readonly XmlNode[], depth: number): IgnoreComment[] => {
    let next: XmlNode | undefined;
    return siblings.toReversed().flatMap((node) => {
      if (node instanceof XmlElement || (node instanceof XmlText && node.text.trim())) next = node;
      if (node instanceof XmlElement && depth < MAX_NESTING) return commentsAmong(node.children, depth + 1);
      const rules = node instanceof XmlComment ? ignoredRules(node.content) : undefined;
      const block = next && { first: source.locate(next.start).line, last: source.locate(next.end - 1).line };
      return rules ? { ...source.locate(node.start), rules, block } : [];
    });
  };
  const root = parseDocument(source);
  return root instanceof XmlElement ? commentsAmong(root.document?.children ?? [], 0) : [];
}
