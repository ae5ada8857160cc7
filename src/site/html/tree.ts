import type { Element, ElementContent, Parent } from "hast";

/** Calls `visitor` for each element below `parent`, outermost first. Where it returns false, the children are skipped. */
export function eachElement(
  parent: Parent,
  visitor: (element: Element, index: number, parent: Parent) => unknown,
): void {
  parent.children.forEach((child, index) => {
    if (child.type === "element" && visitor(child, index, parent) !== false) eachElement(child, visitor);
  });
}

export function findElement(content: ElementContent[], test: (element: Element) => boolean): Element | undefined {
  let found: Element | undefined;
  eachElement({ type: "root", children: content }, (element) => !(found ??= test(element) ? element : undefined));
  return found;
}

export function attribute({ properties }: Element, name: string): string | undefined {
  const value = properties[name];
  return typeof value === "string" ? value : undefined;
}

/** A copy whose elements can be changed. Text nodes are shared. */
export function copyOf(node: ElementContent): ElementContent {
  if (node.type !== "element") return node;
  return {
    type: "element",
    tagName: node.tagName,
    properties: { ...node.properties },
    children: node.children.map(copyOf),
  };
}
