import type { Code, InlineCode, Nodes, Root } from "mdast";
import { readFragment } from "../reader/fragment.js";

/** A place where a guide counts on its library to have something. */
export interface Use {
  readonly kind: "import" | "call" | "mention";
  readonly name: string;
  /** The class or module that is written before the name. */
  readonly owner: string | undefined;
  readonly node: Code | InlineCode;
  /** Where the name starts in the node's value. */
  readonly offset: number;
}

const QL_BLOCK = /^(?:ql|qll|codeql)$/i;
// `getX`, `.getX()`, `getX*(1)`, `getX/1`, `Class.getX` or `Module::getX`.
const MENTION =
  /^((?:(?:[A-Z]\w*(?:\.|::))*([A-Z]\w*)(?:\.|::))?\.?)((?:get|is|has|as)[A-Z]\w*)[*+]?(?:\(.*\)|\/\d+)?$/;
const PLACEHOLDER = /^[a-z]+(?:An?)?(?:X[Xx]*|X[Yy][Zz])$/;

/** The uses in a guide, but for those of what the guide itself declares, or shows in another language. */
export function usesIn(tree: Root): Use[] {
  const uses: Use[] = [];
  const own = new Set<string>();
  const foreign: string[] = [];

  for (const node of codeIn(tree)) {
    if (node.type === "inlineCode") {
      const [, before = "", owner, name] = MENTION.exec(node.value) ?? [];
      if (name && !PLACEHOLDER.test(name)) uses.push({ kind: "mention", name, owner, node, offset: before.length });
      for (const declared of declaredInSpan(node.value)) own.add(declared);
    } else if (QL_BLOCK.test(node.lang ?? "")) {
      const { declared, calls, imports, strings } = readFragment(node.value);
      for (const name of declared) own.add(name);
      for (const { text, offset } of imports) uses.push({ kind: "import", name: text, owner: undefined, node, offset });
      for (const { text, offset, module } of calls)
        uses.push({ kind: "call", name: text, owner: module, node, offset });
      // A query names the methods that it looks for in strings.
      foreign.push(strings.join(" "));
    } else {
      foreign.push(node.value);
    }
  }

  const foreignNames = new Set(foreign.join(" ").match(/\b(?:get|is|has|as)[A-Z]\w*/g));
  return uses.filter(({ kind, name }) => !own.has(name) && !(kind === "mention" && foreignNames.has(name)));
}

function codeIn(node: Nodes, found: Use["node"][] = []): Use["node"][] {
  if (node.type === "code" || node.type === "inlineCode") found.push(node);
  else if ("children" in node) for (const child of node.children) codeIn(child, found);
  return found;
}

/** A span can show a head (`predicate isNew()`), name parameters (`near(town, isByRoad)`), or name a file to write. */
function declaredInSpan(code: string): string[] {
  const bare = code.match(/(?<=[(,] ?)\w+(?= ?[,)])|^\w+(?=\.qll$)/g) ?? [];
  return code.includes(" ") ? [...bare, ...readFragment(code).declared] : bare;
}
