const EXPR = "/** An expression. */\nclass Expr extends int { }\n\n";

export const LIBRARY = "lib/Calls.qll";
export const MANIFEST = { "lib/qlpack.yml": "name: acme/toy-all\nversion: 1.4.5\nlibrary: true\n" };
export const ARGUMENT = "  /** Gets the `i`th argument. */\n  Expr getArgument(int i) { none() }\n";

/** A library whose class `Call` has these members. */
export function library(members: string): Record<string, string> {
  return { [LIBRARY]: `${EXPR}/** A call. */\nclass Call extends Expr {\n${members}}\n` };
}

export function note(category: string, text: string): Record<string, string> {
  return { "lib/change-notes/2025-03-04-calls.md": `---\ncategory: ${category}\n---\n* ${text}\n` };
}
