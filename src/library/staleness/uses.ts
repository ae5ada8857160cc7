import type { Code, InlineCode, Nodes, Root } from "mdast";
import { readFragment } from "../reader/fragment.js";

/** A place where a guide counts on its library to have something. */
export interface Use {
  /** A `chain`, such as `node.getX()` in prose, may as well be in the analyzed language. */
  readonly kind: "import" | "call" | "mention" | "chain";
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
const CHAINED = /(?<=\.)(?:get|is|has|as)[A-Z]\w*(?=[*+]?\()/g;
const PLACEHOLDER = /^[a-z]+(?:An?)?(?:X[Xx]*|X[Yy][Zz])$/;

/** The uses in a guide, but for those of what the guide itself declares, or shows in another language. */
export function usesIn(tree: Root): Use[] {
  const uses: Use[] = [];
  const own = new Set<string>();
  const foreign: string[] = [];

  for (const node of codeIn(tree)) {
    if (node.type === "inlineCode") {
      uses.push(...usesInSpan(node).filter(({ name }) => !PLACEHOLDER.test(name)));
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
  return uses.filter(({ node, name }) => !own.has(name) && !(node.type === "inlineCode" && foreignNames.has(name)));
}

function codeIn(node: Nodes, found: Use["node"][] = []): Use["node"][] {
  if (node.type === "code" || node.type === "inlineCode") found.push(node);
  else if ("children" in node) for (const child of node.children) codeIn(child, found);
  return found;
}

function usesInSpan(node: InlineCode): Use[] {
  const [, before = "", owner, name] = MENTION.exec(node.value) ?? [];
  const chained = Array.from(node.value.matchAll(CHAINED), ({ 0: link, index }): Use => {
    return { kind: "chain", name: link, owner: undefined, node, offset: index };
  });
  if (name === undefined) return chained;
  const offset = before.length;
  return [{ kind: "mention", name, owner, node, offset }, ...chained.filter((use) => use.offset > offset)];
}

/** A span can show a head (`predicate isNew()`), name parameters (`near(town, isByRoad)`), or name a file to write. */
function declaredInSpan(code: string): string[] {
  const bare = code.match(/(?<=[(,] ?)\w+(?= ?[,)])|^\w+(?=\.qll$)/g) ?? [];
  return code.includes(" ") ? [...bare, ...readFragment(code).declared] : bare;
}
