import type { Root } from "mdast";
import type { Extension } from "micromark-util-types";
import remarkParse from "remark-parse";
import { unified, type Data } from "unified";
import type { SourceFile } from "../../text/source-file.js";
import { blockLimits } from "./block-limits.js";
import { checkParagraphs, checkTree, exceeded, isTooLarge, paragraphLimit } from "./limits.js";

const INLINE_CONSTRUCTS = [
  ...["attention", "autolink", "codeText", "htmlText", "labelStartImage", "labelStartLink", "labelEnd"],
  ...[
    "emailAutolink",
    "protocolAutolink",
    "wwwAutolink",
    "gfmFootnoteCall",
    "gfmPotentialFootnoteCall",
    "strikethrough",
  ],
];

/**
 * Parses `source` from `start` on, with positions that count in the whole file. Throws an `InputFault` if it exceeds a
 * limit. Without a `dialect` this is plain CommonMark, which loads faster than GitHub's dialect. The limits of raw
 * HTML are left to `checkHtmlLimits`.
 */
export function parseSource(source: SourceFile, start = 0, dialect: Data = {}): Root {
  const text = source.text.slice(0, start).replace(/[^\n]/g, " ") + source.text.slice(start);
  const parse = (...extensions: Extension[]): Root =>
    unified()
      .data({
        ...dialect,
        micromarkExtensions: [blockLimits(source), ...extensions, ...(dialect.micromarkExtensions ?? [])],
      })
      .use(remarkParse)
      .parse(text);

  if (isTooLarge(text)) throw exceeded("file", source, start);
  // No paragraph spans a blank line. Where one could be too long, a pass without inline markup shows where they are.
  if (text.split("\n\n").some(paragraphLimit)) checkParagraphs(source, parse({ disable: { null: INLINE_CONSTRUCTS } }));
  const tree = parse();
  checkTree(source, tree);
  return tree;
}
