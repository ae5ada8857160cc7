/** The kinds of Python value that settings take. Lists, tuples and the keys of a dictionary are all lists. */
export type Literal = string | boolean | null | readonly Literal[];

/** What a Python file assigns to its names. A name whose value takes running the file to know is undefined. */
type Assignments = ReadonlyMap<string, Literal | undefined>;

const TOKEN = /#.*|\\\n|[rRuUbBfF]{0,2}(?:"""|'''|"|')|\w+|\+=|==|[^\s\w]|\n/g;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", "\n": "", "\\": "\\", '"': '"', "'": "'" };
const CONSTANTS = new Map<string, Literal>([
  ["True", true],
  ["False", false],
  ["None", null],
]);
const CLOSERS = new Map([
  ["[", "]"],
  ["(", ")"],
  ["{", "}"],
]);
const DEEPEST = 8;

type Token = string | { readonly string: string };

/** Reads the literal values that a Python file assigns, without running any of it. */
export function readAssignments(source: string): Assignments {
  const values = new Map<string, Literal | undefined>();
  for (const { tokens, isNested } of statements(source)) {
    const [name, operator, method] = tokens;
    if (typeof name !== "string") continue;
    if (operator === "=") {
      // What a block assigns depends on whether it runs.
      values.set(name, isNested ? undefined : valueOf(tokens.slice(2)));
    } else if (operator === "+=" || (operator === "." && (method === "append" || method === "extend"))) {
      const more = valueOf(tokens.slice(operator === "+=" ? 2 : 3));
      const before = values.get(name);
      // What may be added to a list counts as added. If it is not literal, null stands for it.
      values.set(name, Array.isArray(before) ? before.concat(more ?? null) : undefined);
    }
  }
  return values;
}

function* statements(source: string): Iterable<{ tokens: Token[]; isNested: boolean }> {
  const pattern = new RegExp(TOKEN);
  let [tokens, depth, isNested]: [Token[], number, boolean] = [[], 0, false];
  for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
    const [token] = match;
    if (token === "\n" && depth <= 0) {
      yield { tokens, isNested };
      [tokens, depth, isNested] = [[], 0, /[ \t]/.test(source.charAt(pattern.lastIndex))];
    } else if (!token.startsWith("#") && /["']$/.test(token)) {
      const prefix = token.replace(/["']/g, "").toLowerCase();
      const quotes = token.slice(prefix.length);
      let end = pattern.lastIndex;
      while (end < source.length && !source.startsWith(quotes, end)) end += source[end] === "\\" ? 2 : 1;
      const body = source.slice(pattern.lastIndex, end);
      const string = prefix.includes("r")
        ? body
        : body.replace(/\\([^])/g, (escape, character: string) => ESCAPES[character] ?? escape);
      tokens.push(prefix.includes("f") ? "formatted" : { string });
      pattern.lastIndex = end + quotes.length;
    } else if (!/^#|\n$/.test(token)) {
      depth += CLOSERS.has(token) ? 1 : /[\])}]/.test(token) ? -1 : 0;
      tokens.push(token);
    }
  }
  yield { tokens, isNested };
}

function valueOf(tokens: readonly Token[]): Literal | undefined {
  let index = 0;

  function sum(depth: number): Literal | undefined {
    let value = term(depth);
    // Strings side by side are joined as if a plus sign stood between them.
    while (tokens[index] === "+" || typeof tokens[index] === "object") {
      if (tokens[index] === "+") index++;
      const more = term(depth);
      if (Array.isArray(value)) value = value.concat(more ?? null);
      else value = typeof value === "string" && typeof more === "string" ? value + more : undefined;
    }
    return value;
  }

  function term(depth: number): Literal | undefined {
    const token = tokens[index++] ?? "";
    if (typeof token === "object") return token.string;
    const closer = CLOSERS.get(token);
    if (!closer || depth > DEEPEST) return CONSTANTS.get(token);
    const items: Literal[] = [];
    while (tokens[index] !== closer) {
      const isKey = closer !== "}" || tokens[index - 1] !== ":";
      const item = sum(depth + 1) ?? null;
      if (isKey) items.push(item);
      if (tokens[index] === "," || tokens[index] === ":") index++;
      else if (tokens[index] !== closer) return undefined;
    }
    const isGrouping = closer === ")" && items.length === 1 && tokens[index - 1] !== ",";
    index++;
    return isGrouping ? (items[0] ?? undefined) : items;
  }

  const value = sum(0);
  return index === tokens.length ? value : undefined;
}
