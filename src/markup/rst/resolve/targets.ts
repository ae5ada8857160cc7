import type { Nodes, Root } from "mdast";
import type { Label } from "../document.js";
import { type Destination, identifierFor, normalizeName } from "../names.js";
import {
  classesOf,
  type Element,
  isComment,
  isElement,
  plainText,
  rewrite,
  setProperties,
  spanOf,
  type Target,
  walk,
} from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Span } from "../source.js";

const RANKS = { implicit: 0, embedded: 1, local: 2, label: 2 };

interface Definition {
  readonly destination: Destination;
  readonly position: Span;
  readonly scope: Target["scope"];
  /** Whether another target of the same rank has the name, and leads elsewhere. */
  isAmbiguous: boolean;
}

export interface Targets {
  readonly named: ReadonlyMap<string, Definition>;
  readonly anonymous: readonly Pick<Definition, "destination" | "position">[];
  readonly labels: ReadonlyMap<string, Label>;
}

/** Gives each heading and internal target an id, and records what every name leads to. */
export function collectTargets(tree: Root, parser: Parser): Targets {
  const collector = new TargetCollector(parser);
  walk(tree, (node) => collector.visit(node));
  collector.settle(undefined);
  // A target stays in the tree only as the anchor that it marks.
  rewrite(tree, (node) => {
    if (node.type !== "element" || !node.data.target) return undefined;
    delete node.data.target;
    return node.data.hProperties ? undefined : node.children;
  });
  return collector;
}

class TargetCollector implements Targets {
  readonly named = new Map<string, Definition>();
  readonly anonymous: Pick<Definition, "destination" | "position">[] = [];
  readonly labels = new Map<string, Label>();
  /** Internal targets that wait for the node that they mark. */
  private waiting: [Element, Target][] = [];
  private readonly ids = new Set<string>();
  private serial = 0;

  constructor(private readonly parser: Parser) {}

  visit(node: Nodes): void {
    const target = node.type === "element" ? node.data.target : undefined;
    if (node.type !== "element" || !target) {
      if (!isComment(node)) this.settle(node);
    } else if (target.destination) {
      // Targets that stand one above the other all lead where the last does.
      for (const [each, chained] of this.waiting.splice(0)) this.define(chained, target.destination, spanOf(each));
      this.define(target, target.destination, spanOf(node));
    } else {
      this.waiting.push([node, target]);
    }
  }

  settle(marked: Nodes | undefined): void {
    if (marked?.type !== "heading" && this.waiting.length === 0) return;
    const title = marked && titleOf(marked);
    const headingId = marked?.type === "heading" ? this.claim(title ?? "") : undefined;
    if (marked && headingId) {
      setProperties(marked, { id: headingId });
      this.define({ name: normalizeName(title ?? ""), scope: "implicit" }, { url: `#${headingId}` }, spanOf(marked));
    }
    const here = new Set([headingId]);
    for (const [node, target] of this.waiting.splice(0)) {
      const { name = "" } = target;
      // Targets at one place share an anchor where their names give the same id.
      const isShared = here.has(identifierFor(name));
      const id = isShared ? identifierFor(name) : this.claim(name);
      if (!isShared) setProperties(node, { id });
      here.add(id);
      const isFirst = this.define(target, { url: `#${id}` }, spanOf(node));
      if (isFirst && name && target.scope === "label")
        this.labels.set(name, { name, id, title, position: spanOf(node) });
    }
  }

  /** An id that is made from the name, or a numbered one where that is empty or taken. */
  private claim(name: string): string {
    let id = identifierFor(name);
    while (!id || this.ids.has(id)) id = `id${++this.serial}`;
    this.ids.add(id);
    return id;
  }

  private define({ name, scope }: Target, destination: Destination, position: Span): boolean {
    if (name === undefined) {
      this.anonymous.push({ destination, position });
      return true;
    }

    const earlier = this.named.get(name);
    if (!earlier || RANKS[earlier.scope] < RANKS[scope]) {
      this.named.set(name, { destination, position, scope, isAmbiguous: false });
      return true;
    }
    if (RANKS[earlier.scope] > RANKS[scope] || JSON.stringify(earlier.destination) === JSON.stringify(destination))
      return false;
    if (RANKS[scope] < RANKS.label) {
      earlier.isAmbiguous = true;
    } else {
      const { file, start } = earlier.position;
      this.parser.report(
        "reference",
        position,
        `The target "${name}" is already defined at ${file}:${start.line}.`,
        "Rename one of the two.",
      );
    }
    return false;
  }
}

/** The words that a link to a node shows, if it has a title or a caption. */
function titleOf(node: Nodes): string | undefined {
  if (node.type === "heading" || classesOf(node).includes("rubric")) return plainText(node);
  if (!("children" in node)) return undefined;
  const first = isElement(node, "figure") ? node.children[1] : node.children[0];
  if (!first) return undefined;
  if (isElement(first, "figcaption")) return plainText(first.children[0] ?? first);
  const isTitle =
    isElement(first, "caption") ||
    isElement(first, "dt") ||
    classesOf(first).some((name) => /^(caption|callout-title)$/.test(name));
  return isTitle ? plainText(first) : undefined;
}
