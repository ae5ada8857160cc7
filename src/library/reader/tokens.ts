/** A word, a string with its quotes, `::`, or any other single character. */
export interface Token {
  readonly text: string;
  readonly offset: number;
}

const TOKEN = /(\/\/.*|\/\*[^]*?(?:\*\/|$))|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|@?\w+|::|\S/g;

/** Splits any text into QL tokens, without the comments. What is never closed runs to the end, so this cannot fail. */
export function tokenize(source: string): Token[] {
  const tokens = [];
  for (const match of source.matchAll(TOKEN)) {
    if (match[1] === undefined) tokens.push({ text: match[0], offset: match.index });
  }
  return tokens;
}

/** Whether `text` is spelled as the name of a class or a module. */
export function isTypeName(text: string): boolean {
  return /^[A-Z]\w*$/.test(text);
}
