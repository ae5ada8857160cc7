import type { Link, Root } from "mdast";
import { similarName } from "../fault-log.js";
import type { Destination } from "../names.js";
import { rewrite, spanOf, walk } from "../nodes.js";
import type { Parser } from "../parser.js";
import type { Span } from "../source.js";
import type { Targets } from "./targets.js";

/** Gives an address to each link that names a target of this document. A link that leads nowhere becomes its text. */
export function resolveReferences(tree: Root, targets: Targets, parser: Parser): void {
  const addresses = new Addresses(targets, parser);
  const anonymous: Link[] = [];
  const dead = new Set<Link>();
  const lead = (link: Link, destination: Destination | undefined, at: Span) => {
    const url = destination && addresses.of(destination, at);
    if (url === undefined) dead.add(link);
    else if (parser.grow(url.length, at)) link.url = url;
    delete link.data?.reference;
  };

  walk(tree, (node) => {
    if (node.type !== "link") return;
    const reference = node.data?.reference;
    if (reference?.kind === "anonymous") anonymous.push(node);
    if (reference?.kind !== "name") return;
    const name = reference.target;
    // The label of a footnote is a name too.
    if (targets.named.has(name) || !parser.footnoteLabels.has(`#${name}`)) return lead(node, { name }, spanOf(node));
    node.children.push({ type: "footnoteReference", identifier: `#${name}`, position: spanOf(node) });
    dead.add(node);
  });
  anonymous.forEach((link, index) => {
    const target = targets.anonymous[index];
    lead(link, target?.destination, target?.position ?? spanOf(link));
  });

  const spare = anonymous[targets.anonymous.length];
  const odd = spare ? spanOf(spare) : targets.anonymous[anonymous.length]?.position;
  if (odd) {
    const problem = `The page has ${anonymous.length} anonymous links, but ${targets.anonymous.length} anonymous targets.`;
    parser.report(
      "reference",
      odd,
      problem,
      'Give each link that ends in "__" an <address>, or a target "__ address" below it.',
    );
  }
  if (dead.size > 0) rewrite(tree, (node) => (node.type === "link" && dead.has(node) ? node.children : undefined));
}

/** Follows names to the addresses that they stand for. */
class Addresses {
  private readonly followed = new Map<string, string | undefined>();

  constructor(
    private readonly targets: Targets,
    private readonly parser: Parser,
  ) {}

  of(start: Destination, position: Span): string | undefined {
    const chain = new Set<string>();
    let [destination, at]: [Destination | undefined, Span] = [start, position];
    while (destination && "name" in destination && !this.followed.has(destination.name)) {
      const name: string = destination.name;
      const definition = this.targets.named.get(name);
      if (!definition || definition.isAmbiguous || chain.has(name)) {
        this.report(name, at, chain.has(name));
        destination = undefined;
      } else {
        chain.add(name);
        [destination, at] = [definition.destination, definition.position];
        // These take their names from text that readers see.
        if (definition.scope !== "label") this.parser.constraints.push({ kind: "name", position: at });
      }
    }
    const url = destination && ("url" in destination ? destination.url : this.followed.get(destination.name));
    for (const name of chain) this.followed.set(name, url);
    return url;
  }

  private report(name: string, at: Span, isCircular: boolean): void {
    const { parser, targets } = this;
    if (isCircular) {
      parser.report("reference", at, `The target "${name}" leads back to itself.`, "Give it an address.");
    } else if (targets.named.has(name)) {
      parser.report(
        "reference",
        at,
        `Several sections or links are named "${name}".`,
        "Put a label before the one that is meant, and link to that.",
      );
    } else {
      const cure = `Define it with ".. _${name}: address", or put a backslash before the underscore.`;
      parser.report("reference", at, `No target in this page is named "${name}".`, cure, {
        suggest: () => similarName(name, targets.named.keys()),
      });
    }
  }
}
