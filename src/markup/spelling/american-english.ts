import type { Nodes } from "mdast";
import type { Fault, Severity } from "../../findings/finding.js";
import type { Rule } from "../../findings/rule.js";
import type { SourceFile } from "../../text/source-file.js";
import { findBritishSpellings } from "./index.js";

/** A document whose prose is to be checked. */
export interface Prose {
  readonly tree: Nodes;
  /** The file that a node's position counts in, or undefined to pass the node over. */
  readonly sourceOf: (node: Nodes) => SourceFile | undefined;
  readonly severity: Severity;
  readonly allowedWords: readonly string[] | undefined;
}

const NOTE = "java/ql/src/change-notes/2025-03-04-maps.md";
const note = (text: string): Record<string, string> => ({ [NOTE]: `---\ncategory: fix\n---\n* ${text}\n` });

export const americanEnglish: Rule<Prose> = {
  id: "american-english",
  summary: "Prose is in American English.",
  reason:
    "Many authors write one changelog, and readers search it for one spelling. In a note's text or file name this is " +
    "an error; in help and guides it is a warning. Code, URLs, paths and identifiers are exempt, and so are the " +
    "words in config's `allowedWords`. See [Spelling](../spelling.md).",
  examples: [
    { title: "Code keeps its spelling", files: note("Fixed the modeling of `ColourMap.normalise`.") },
    {
      title: "British spellings",
      files: note("Modelling of `ColourMap` no longer treats keys as unsanitised."),
      finds: "error",
      fixed: note("Modeling of `ColourMap` no longer treats keys as unsanitized."),
    },
  ],
  check: (prose) => faultsIn(prose.tree, prose, []),
};

/** The British spellings in `text` that config does not allow. */
export function britishWords(
  text: string,
  allowedWords: readonly string[] | undefined,
): ReturnType<typeof findBritishSpellings> {
  const isAllowed = (word: string): boolean => allowedWords?.some((each) => each.toLowerCase() === word) ?? false;
  return findBritishSpellings(text).filter(({ british }) => !isAllowed(british.toLowerCase()));
}

const CODE_TAGS = /^(code|kbd|pre|samp|tt|var)$/i;

function faultsIn(node: Nodes, prose: Prose, faults: Fault[]): Fault[] {
  const text = node.type === "text" ? node.value : node.type === "image" ? node.alt : undefined;
  if (text) for (const fault of faultsInText(node, text, prose)) faults.push(fault);
  if (!("children" in node) || CODE_TAGS.test((node.data as { hName?: string } | undefined)?.hName ?? ""))
    return faults;

  // Markdown gives `<code>` and `</code>` as siblings of the text between them.
  let openCodeTags = 0;
  for (const child of node.children) {
    const tag = child.type === "html" ? /^<(\/?)(\w+)[^<]*$/.exec(child.value) : null;
    if (tag && CODE_TAGS.test(tag[2] ?? "")) openCodeTags = Math.max(0, openCodeTags + (tag[1] ? -1 : 1));
    else if (openCodeTags === 0) faultsIn(child, prose, faults);
  }
  return faults;
}

/** Escapes, entities and indentation make a node's text differ from its source, so each word is looked up there. */
function* faultsInText(node: Nodes, text: string, { sourceOf, severity, allowedWords }: Prose): Iterable<Fault> {
  const words = britishWords(text, allowedWords);
  const source = words.length > 0 ? sourceOf(node) : undefined;
  const start = node.position?.start.offset;
  if (!source || start === undefined) return;

  const written = source.text.slice(start, node.position?.end.offset);
  let [inText, inWritten] = [0, 0];
  for (const { offset, british, american } of words) {
    // The same letters may appear earlier in an exempt word. Step over those on both sides alike.
    let found = -1;
    while (inText <= offset) {
      inText = text.indexOf(british, inText) + british.length;
      found = written.indexOf(british, inWritten);
      inWritten = found < 0 ? written.length : found + british.length;
    }
    const edit = { start: start + found, end: start + inWritten, text: american };
    yield {
      ...source.locate(start + Math.max(found, 0)),
      severity,
      problem: `"${british}" is a British spelling.`,
      cure: `Write "${american}", or mark it as code if it is a name.`,
      fix: found < 0 ? undefined : { edits: [edit] },
    };
  }
}
