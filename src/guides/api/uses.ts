import type { Code, InlineCode, Nodes, Root } from "mdast";
import { readFragment } from "../../library/reader/fragment.js";
import { isTypeName, type Token } from "../../library/reader/tokens.js";
import { readExample, type Example, type Member } from "./members.js";

/** A place where a guide relies on its library to have something. */
export interface Use {
  /**
   * A `chain`, such as `node.getX()` in prose, may be in the analyzed language. Any `other` name, such as a class, is
   * often left for the reader to declare, so it counts only if its module is known or a change removes it.
   */
  readonly kind: "import" | "call" | "mention" | "chain" | "other";
  readonly name: string;
  /** The class or module that is written before the name. */
  readonly owner?: string | undefined;
  /** What the resolver needs to look it up in its class or module. */
  readonly member?: Member | undefined;
  readonly node: Code | InlineCode;
  /** Where the name starts in the node's value. */
  readonly offset: number;
}

/** The QL of one guide. */
export interface GuideCode {
  /** These leave out what the guide itself declares, or shows in another language. */
  readonly uses: readonly Use[];
  readonly declared: ReadonlySet<string>;
  readonly classes: Example["classes"];
  readonly imports: readonly string[];
}

const QL_BLOCK = /^(?:ql|qll|codeql)$/i;
// A name of several words, as in `getX`, `.getX()`, `getX*(1)`, `getX/1`, `Class.getX` or `Module::SomeClass`.
const SINGLE_NAME =
  /^((?:(?:[A-Z]\w*(?:\.|::))*([A-Z]\w*)(?:\.|::))?\.?)([A-Za-z][a-z\d]*[A-Z]\w*)[*+]?(?:\(.*\)|\/\d+)?$/;
const PREDICATE_SHAPE = /^(?:get|is|has|as)[A-Z]/;
const CHAINED = /(?<=\.)(?:get|is|has|as)[A-Z]\w*(?=[*+]?\()/g;
const PLACEHOLDER = /^[a-z]+(?:An?)?(?:X[Xx]*|X[Yy][Zz])$/;

export function codeOf(tree: Root): GuideCode {
  const uses: Use[] = [];
  const own: string[][] = [];
  const foreign: string[] = [];
  const classes: Example["classes"][] = [];

  for (const node of codeIn(tree)) {
    if (node.type === "inlineCode") {
      uses.push(...usesInSpan(node).filter(({ name }) => !PLACEHOLDER.test(name)));
      own.push(declaredInSpan(node.value));
    } else if (QL_BLOCK.test(node.lang ?? "")) {
      const { declared, calls, imports, others, strings } = readFragment(node.value);
      const example = readExample(node.value);
      const use = (kind: Use["kind"], token: Token) => ({
        ...useOf(kind, token, node),
        member: example.members.get(token.offset),
      });
      for (const token of imports) uses.push(useOf("import", token, node));
      for (const token of calls) uses.push({ ...use("call", token), owner: token.module });
      for (const token of others) uses.push(use("other", token));
      classes.push(example.classes);
      own.push(declared);
      // A query names the methods that it looks for in strings.
      foreign.push(strings.join(" "));
    } else {
      foreign.push(node.value);
    }
  }

  const [ownNames, foreignNames] = [new Set(own.flat()), new Set(foreign.join(" ").match(/\w+/g))];
  return {
    uses: uses.filter(
      ({ node, name }) => !ownNames.has(name) && !(node.type === "inlineCode" && foreignNames.has(name)),
    ),
    declared: ownNames,
    classes: classes.flat(),
    imports: [...new Set(uses.flatMap(({ kind, name }) => (kind === "import" ? name : [])))],
  };
}

function useOf(kind: Use["kind"], { text, offset }: Token, node: Use["node"]): Use {
  return { kind, name: text, node, offset };
}

function codeIn(node: Nodes, found: Use["node"][] = []): Use["node"][] {
  if (node.type === "code" || node.type === "inlineCode") found.push(node);
  else if ("children" in node) for (const child of node.children) codeIn(child, found);
  return found;
}

function usesInSpan(node: InlineCode): Use[] {
  const chained = Array.from(node.value.matchAll(CHAINED), ({ 0: text, index }) =>
    useOf("chain", { text, offset: index }, node),
  );
  const [, before = "", owner, name] = SINGLE_NAME.exec(node.value) ?? [];
  if (name === undefined) return chained;
  // Prose often names a type to say that it is gone, or that it never existed.
  const isMember = /^(\w+::)*\w+(\.|::)$/.test(before) && !isTypeName(name);
  const first: Use = {
    kind: PREDICATE_SHAPE.test(name) ? "mention" : "other",
    name,
    owner,
    member: isMember ? { name, owner: { kind: "either", name: before.replace(/\W+$/, "") } } : undefined,
    node,
    offset: before.length,
  };
  return [first, ...chained.filter(({ offset }) => offset > first.offset)];
}

/** A span can show a head (`predicate isNew()`), name parameters (`near(town, isByRoad)`), or name a file to write. */
function declaredInSpan(code: string): string[] {
  const bare = code.match(/(?<=[(,] ?)\w+(?= ?[,)])|^\w+(?=\.qll$)/g) ?? [];
  return code.includes(" ") ? [...bare, ...readFragment(code).declared] : bare;
}
