import type { BlockContent, Root } from "mdast";
import { LIMITS, MAX_NESTING } from "../../text/limits.js";
import type { SourceFile } from "../../text/source-file.js";
import { checkTransitions } from "./blocks/sections.js";
import type { IncludedFile, RstComment, RstDocument, RstOptions } from "./document.js";
import { FaultLog } from "./fault-log.js";
import { Parser } from "./parser.js";
import { fillContents } from "./resolve/contents.js";
import { resolveFootnotes } from "./resolve/footnotes.js";
import { withoutMetadata } from "./resolve/metadata.js";
import { resolveReferences } from "./resolve/references.js";
import { expandSubstitutions } from "./resolve/substitutions.js";
import { collectTargets } from "./resolve/targets.js";
import { Source } from "./source.js";

export type { Constraint, IncludedFile, Label, RstComment, RstDocument } from "./document.js";
export { FaultLog, similarName } from "./fault-log.js";
export { normalizeName } from "./names.js";
export type { Element, CrossReference, Toctree } from "./nodes.js";
export {
  borrowedText,
  classesOf,
  isComment,
  isElement,
  plainText,
  rewrite,
  setProperties,
  spanOf,
  styledParagraph,
  walk,
} from "./nodes.js";
export { linkList, type Outline, outlineOf } from "./resolve/contents.js";
export type { Span } from "./source.js";

/**
 * Reads reStructuredText, with the directives and roles of Sphinx, as an mdast tree in which every node has a position.
 * It never throws on its input: what it cannot read is reported, and kept in the tree as text.
 */
export function parseRst(text: string, options: RstOptions): RstDocument {
  const parser = new Parser(text, options);
  const { lines } = parser.source;
  const prolog = withoutMetadata(sharedBlocks(options.prolog, parser), parser);
  const blocks = parser.blocks(lines, true);
  checkTransitions(blocks, parser);
  const children = [...prolog, ...withoutMetadata(blocks, parser), ...sharedBlocks(options.epilog, parser)];
  const tree: Root = { type: "root", children, position: parser.span(lines) };

  const { needs } = parser;
  if (needs.substitutions) expandSubstitutions(tree, parser);
  const targets = collectTargets(tree, parser);
  resolveReferences(tree, targets, parser);
  if (needs.footnotes) resolveFootnotes(tree, parser);
  if (needs.contents) fillContents(tree, parser);

  const { metadata, constraints } = parser;
  return { tree, labels: targets.labels, metadata, constraints };
}

function sharedBlocks(shared: IncludedFile | undefined, parser: Parser): BlockContent[] {
  const source = shared && new Source(shared.path, shared.text);
  return source ? parser.within(source, () => parser.blocks(source.lines, true)) : [];
}

/** The comments of one file, in order. The files that it includes are not read. */
export function rstComments({ path, text }: SourceFile): RstComment[] {
  const limits = { nesting: MAX_NESTING, size: LIMITS.page.bytes };
  const parser = new Parser(text, { path, limits, faults: new FaultLog(), readFile: () => undefined });
  parser.blocks(parser.source.lines, true);
  return [...parser.comments.values()];
}
