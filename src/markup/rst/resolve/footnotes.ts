import type { FootnoteDefinition, FootnoteReference, Root } from "mdast";
import { element, rewrite, spanOf, text, walk } from "../nodes.js";
import type { Parser } from "../parser.js";

/**
 * Pairs footnotes with their references, and numbers them. A renderer leaves out a footnote that nothing refers to, so
 * such a one becomes ordinary content where it stands.
 */
export function resolveFootnotes(tree: Root, parser: Parser): void {
  const definitions: FootnoteDefinition[] = [];
  const references: FootnoteReference[] = [];
  walk(tree, (node) => {
    if (node.type === "footnoteDefinition") definitions.push(node);
    else if (node.type === "footnoteReference") references.push(node);
  });

  const labeled = labelDefinitions(definitions, parser);
  // Footnotes without a label are paired in order.
  const queues = new Map(
    ["#", "*"].map((mark) => [mark, definitions.filter((each) => each.identifier === mark).values()]),
  );
  const numbers = new Map<FootnoteDefinition | FootnoteReference, string>();
  let count = 0;
  for (const reference of references) {
    const { identifier } = reference;
    const definition = queues.has(identifier) ? queues.get(identifier)?.next().value : labeled.get(identifier);
    if (!definition) {
      parser.report(
        "reference",
        spanOf(reference),
        `No footnote matches [${identifier}]_.`,
        `Add one that starts with ".. [${identifier}]".`,
      );
      continue;
    }
    const number = numbers.get(definition) ?? String(++count);
    numbers.set(definition, number).set(reference, number);
  }

  const settle: Parameters<typeof rewrite>[1] = (node) => {
    if (node.type !== "footnoteDefinition" && node.type !== "footnoteReference") return undefined;
    const [number, position] = [numbers.get(node), spanOf(node)];
    if (number !== undefined) {
      node.identifier = number;
      return undefined;
    }
    if (node.type === "footnoteReference") return [text(`[${node.identifier}]`, position)];
    rewrite(node, settle);
    return [element("div", node.children, position, { className: ["footnotes"] })];
  };
  rewrite(tree, settle);
}

function labelDefinitions(definitions: readonly FootnoteDefinition[], parser: Parser): Map<string, FootnoteDefinition> {
  const labeled = new Map<string, FootnoteDefinition>();
  for (const definition of definitions) {
    const { identifier } = definition;
    if (!labeled.has(identifier)) labeled.set(identifier, definition);
    else if (!/^[#*]$/.test(identifier)) {
      parser.report(
        "reference",
        spanOf(definition),
        `The footnote [${identifier}] is defined twice.`,
        "Give one of the two another label.",
      );
    }
  }
  // An automatic footnote takes the lowest free number, by which it can be referred to as well.
  let number = 0;
  for (const definition of definitions.filter(({ identifier }) => identifier.startsWith("#"))) {
    while (labeled.has(String(++number)));
    labeled.set(String(number), definition);
  }
  return labeled;
}
