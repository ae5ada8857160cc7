import type { Nodes } from "mdast";
import { addressesIn, htmlAttributes } from "../../markup/html-attributes.js";
import { outlineOf, plainText, walk } from "../../markup/rst/index.js";
import { attempt, InputFault } from "../../text/input-fault.js";
import { type Candidate, emptyDocument, type GuideDocument, type GuideFolder, readGuideFile } from "./document.js";
import { readRst } from "./read-rst.js";
import { pathsOfAddress, pathsOfFile } from "./references.js";
import type { Anchor, PageSummary, PlacedToctree } from "./summary.js";

export type PageReader = (candidate: Candidate) => GuideDocument;

/** Gives a function that parses each page once. A file that cannot be read gives an empty page with its fault. */
export async function pageReader(guides: GuideFolder, candidates: readonly Candidate[]): Promise<PageReader> {
  const markdown = candidates.some(({ format }) => format === "markdown") && (await import("./read-markdown.js"));
  const documents = new Map<Candidate, GuideDocument>();
  const parse: PageReader = (candidate) => {
    const read = markdown && candidate.format === "markdown" ? markdown.readMarkdown : readRst;
    const result = attempt(() => read(candidate, readGuideFile(guides, candidate.path), guides));
    return result instanceof InputFault ? { ...emptyDocument(candidate), fault: result } : result;
  };
  return (candidate) => {
    const document = documents.get(candidate) ?? parse(candidate);
    documents.set(candidate, document);
    return document;
  };
}

/** This must run before the page's links are resolved, since that changes its tree. */
export function summarize(page: GuideDocument, folder: string): Omit<PageSummary, "inputs"> {
  const toctrees: PlacedToctree[] = [];
  const outline = outlineOf(page.tree, ({ data: { toctree } }, section) => {
    if (toctree) toctrees.push({ ...toctree, section: section?.id });
  });
  const [anchors, linkedPaths] = [[] as Anchor[], new Set<string>()];
  walk(page.tree, (node) => {
    const id = node.data?.hProperties?.id;
    if (typeof id === "string") anchors.push(node.type === "heading" ? { id, title: plainText(node) } : { id });
    const attributes = node.type === "html" ? htmlAttributes(node.value) : [];
    for (const { name, value } of attributes) if (name === "id" || name === "name") anchors.push({ id: value });
    for (const address of [...addressesOf(node), ...attributes.flatMap(addressesIn)]) {
      const paths = [...pathsOfAddress(address, page.path, folder), ...pathsOfFile(address, page.path, folder)];
      for (const path of paths) linkedPaths.add(path);
    }
  });
  return {
    linkedPaths: [...linkedPaths],
    description: page.metadata.get("description"),
    title: page.title,
    included: [...page.included],
    labels: [...page.labels.values()],
    anchors,
    outline,
    toctrees,
  };
}

function addressesOf(node: Nodes): string[] {
  const reference = node.type === "link" ? node.data?.reference : undefined;
  if (reference) return reference.kind === "download" ? [reference.target] : [];
  return "url" in node ? [node.url] : [];
}
