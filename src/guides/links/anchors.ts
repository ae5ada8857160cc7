import type { GuideDocument } from "../project/document.js";
import { plainText, walk } from "../../markup/rst/index.js";

interface Anchor {
  readonly id: string;
  /** The text of the heading that has the id. */
  readonly title?: string;
}

const known = new WeakMap<GuideDocument, ReadonlyMap<string, Anchor>>();

/** The anchor that a fragment means. Tools disagree on the punctuation in ids, so letters and digits alone can decide. */
export function findAnchor(document: GuideDocument, fragment: string): Anchor | undefined {
  let anchors = known.get(document);
  if (!anchors) known.set(document, (anchors = anchorsOf(document)));
  return anchors.get(fragment) ?? anchors.get(lettersOf(fragment));
}

function anchorsOf({ tree }: GuideDocument): Map<string, Anchor> {
  const anchors: Anchor[] = [];
  walk(tree, (node) => {
    const id = node.data?.hProperties?.id;
    if (typeof id === "string") anchors.push(node.type === "heading" ? { id, title: plainText(node) } : { id });
    if (node.type !== "html") return;
    for (const [, written = ""] of node.value.matchAll(/\s(?:id|name)=["']?([^\s"'>]+)/gi))
      anchors.push({ id: written });
  });
  const loosely = anchors
    .toReversed()
    .flatMap((anchor) => [anchor.title ?? [], anchor.id].flat().map((each) => [lettersOf(each), anchor] as const));
  return new Map([...loosely, ...anchors.map((anchor) => [anchor.id, anchor] as const)]);
}

function lettersOf(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}
