import { isTypeName, tokenize, type Token } from "./tokens.js";

/** A call of a predicate that belongs to a class (`x.name()`) or to a module (`M::name()`). */
export interface MemberCall extends Token {
  /** The module, when the call names one. */
  readonly module: string | undefined;
}

/** What can be told from QL that need not be well formed, such as a guide's example with `...` in it. */
export interface Fragment {
  /** The names of its predicates, classes, modules and variables. */
  readonly declared: string[];
  readonly calls: MemberCall[];
  /** Each up to its first `::` or `<`, so `a.b.C` for `import a.b.C::D`. */
  readonly imports: Token[];
  /** The classes and modules that it names, and the predicates that it calls with nothing before them. */
  readonly others: Token[];
  readonly strings: string[];
}

const BEFORE_A_NEW_NAME = new Set(
  ["as", "class", "module", "newtype", "predicate"].concat(["boolean", "date", "float", "int", "string"]),
);

export function readFragment(source: string): Fragment {
  const tokens = tokenize(source);
  const fragment: Fragment = { declared: [], calls: [], imports: [], others: [], strings: [] };
  tokens.forEach((token, index) => {
    const at = (distance: number) => tokens[index + distance]?.text ?? "";
    if (token.text.startsWith('"')) fragment.strings.push(token.text);
    if (!isName(token.text)) return;

    // Two dots are a range, and three stand for what an example leaves out.
    const followsDot = at(-1) === "." && at(-2) !== ".";
    const isCalled = !isTypeName(token.text) && at(/^[*+]$/.test(at(1)) ? 2 : 1) === "(";
    if (at(-1) === "import") fragment.imports.push(...dottedName(tokens, index));
    else if (declaresNext(at(-1))) fragment.declared.push(token.text);
    else if (isCalled && followsDot) fragment.calls.push({ ...token, module: undefined });
    else if (isCalled && at(-1) === "::") fragment.calls.push({ ...token, module: at(-2) });
    else if (isCalled || (isTypeName(token.text) && !followsDot)) fragment.others.push(token);
  });
  return fragment;
}

/** In QL, a name that directly follows a type is always a new one, or else a keyword. */
function declaresNext(text: string): boolean {
  return BEFORE_A_NEW_NAME.has(text) || isTypeName(text) || /^@\w/.test(text);
}

function isName(text: string): boolean {
  return /^[A-Za-z]/.test(text);
}

/** The name that starts at `first`, or nothing when a placeholder stands for part of it, as in `a.<language>.C`. */
function dottedName(tokens: readonly Token[], first: number): Token[] {
  const parts = tokens.slice(first, first + 1);
  for (let dot = first + 1; tokens[dot]?.text === "."; dot += 2) {
    const part = tokens[dot + 1];
    if (part?.text === "<") return [];
    if (!part || !isName(part.text)) break;
    parts.push(part);
  }
  return [{ text: parts.map((part) => part.text).join("."), offset: parts[0]?.offset ?? 0 }];
}
