import { characterEntities } from "character-entities";
import type { Parent, Root, RootContent } from "mdast";
import { clone, element, type Element, rewrite, spanOf, text, walk } from "../nodes.js";
import type { Parser } from "../parser.js";

/** What a copied node counts for toward the size limit, besides its text. */
const NODE_COST = 32;

/** Puts its definition in the place of each `|name|`. One that cannot be expanded stays as it was written. */
export function expandSubstitutions(tree: Root, parser: Parser): void {
  const { substitutions } = parser;
  const byLowerCase = new Map(Array.from(substitutions.keys(), (name) => [name.toLowerCase(), name]));
  const open: string[] = [];
  const trims = { isNeeded: false };

  function expand(parent: Parent): void {
    rewrite(parent, (node) => {
      if (node.type !== "element" || node.data.substitution === undefined) return undefined;
      return replacement(node.data.substitution, node) ?? node.children;
    });
  }

  function replacement(written: string, use: Element): RootContent[] | undefined {
    const position = spanOf(use);
    const name = substitutions.has(written) ? written : byLowerCase.get(written.toLowerCase());
    if (name === undefined) return undefinedSubstitution(written, use, parser);
    if (open.includes(name) || open.length >= parser.options.limits.nesting) {
      const how = open.includes(name)
        ? "is defined in terms of itself"
        : `is nested more than ${open.length} levels deep, which is the limit`;
      return void parser.report("syntax", position, `The substitution "${name}" ${how}.`, "Write its text out.");
    }
    if (!parser.grow(NODE_COST, position)) return undefined;

    const copy = element("span", (substitutions.get(name) ?? []).map(clone), position);
    let size = 0;
    walk(copy, (node) => {
      size += NODE_COST + ("value" in node ? node.value.length : 0) + ("url" in node ? node.url.length : 0);
      if (node.type === "image") node.alt ||= name;
      if (node.type === "text") trims.isNeeded ||= !!(node.data?.trimsBefore || node.data?.trimsAfter);
    });
    if (!parser.grow(size, position)) return undefined;
    open.push(name);
    expand(copy);
    open.pop();
    return copy.children;
  }

  expand(tree);
  if (trims.isNeeded) walk(tree, (node) => "children" in node && trimAround(node.children));
}

function undefinedSubstitution(name: string, use: Element, parser: Parser): RootContent[] | undefined {
  const position = spanOf(use);
  const entity = parser.hasEntities && Object.hasOwn(characterEntities, name) ? characterEntities[name] : undefined;
  const value = entity ?? parser.options.substitutions?.get(name);
  if (value !== undefined) return [text(value, position)];
  if (parser.options.substitutions?.has(name)) {
    const problem = `The value of "${name}" is not known, so its name is shown.`;
    return void parser.report("unsupported", position, problem, "Set it to a literal string in conf.py.");
  }
  const cure = `Define it with ".. |${name}| replace::", or put a backslash before the first bar.`;
  return void parser.reportUnknown(
    name,
    parser.substitutions.keys(),
    position,
    `The substitution "${name}" is not defined.`,
    cure,
  );
}

function trimAround(siblings: readonly RootContent[]): void {
  siblings.forEach((node, index) => {
    if (node.type !== "text") return;
    const [before, after] = [siblings[index - 1], siblings[index + 1]];
    if (node.data?.trimsBefore && before?.type === "text") before.value = before.value.trimEnd();
    if (node.data?.trimsAfter && after?.type === "text") after.value = after.value.trimStart();
  });
}
