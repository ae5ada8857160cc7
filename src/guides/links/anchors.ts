import type { Anchor, PageSummary } from "../project/summary.js";

const known = new WeakMap<PageSummary, ReadonlyMap<string, Anchor>>();

/** The anchor that a fragment means. Tools disagree on the punctuation in ids, so letters and digits alone can decide. */
export function findAnchor(page: PageSummary, fragment: string): Anchor | undefined {
  let anchors = known.get(page);
  if (!anchors) known.set(page, (anchors = anchorsOf(page)));
  return anchors.get(fragment) ?? anchors.get(lettersOf(fragment));
}

function anchorsOf({ anchors }: PageSummary): Map<string, Anchor> {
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
