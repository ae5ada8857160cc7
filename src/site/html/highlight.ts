import type { ElementContent } from "hast";
import type { BundledLanguage, BundledTheme, Highlighter, ThemedToken } from "shiki";
import { TOKEN_THEME, tokenClass } from "./token-theme.js";

/** Names that Pygments and help files use, where Shiki has another. */
const SHIKI_NAMES = new Map([
  ["asp", "html"],
  ["aspx", "html"],
  ["config", "xml"],
  ["golang", "go"],
  ["gradle", "groovy"],
  ["h", "c"],
  ["htm", "html"],
  ["jsp", "html"],
  ["python3", "python"],
  ["qhelp", "xml"],
  ["qll", "ql"],
]);

/** Grammars backtrack, so minified or huge samples are left plain. */
const LONGEST_LINE = 1000;
const LONGEST_BLOCK = 100_000;
const MOST_MS_PER_LINE = 5000;

let starting: Promise<{ highlighter: Highlighter; known: Set<string> }> | undefined;

async function start() {
  const { bundledLanguages, createHighlighter } = await import("shiki");
  return {
    highlighter: await createHighlighter({ themes: [TOKEN_THEME], langs: [] }),
    known: new Set(Object.keys(bundledLanguages)),
  };
}

/** The nodes of each line. Code in an unknown language comes back as plain text. */
export async function highlight(code: string, language: string): Promise<ElementContent[][]> {
  const plain = () => code.split("\n").map((value): ElementContent[] => [{ type: "text", value }]);
  if (language === "" || code.length > LONGEST_BLOCK) return plain();

  const { highlighter, known } = await (starting ??= start());
  const name = SHIKI_NAMES.get(language) ?? language;
  if (!known.has(name)) return plain();
  const lang = name as BundledLanguage;
  if (!highlighter.getLoadedLanguages().includes(lang)) await highlighter.loadLanguage(lang);

  const lines = highlighter.codeToTokensBase(code, {
    lang,
    theme: TOKEN_THEME.name as BundledTheme,
    tokenizeMaxLineLength: LONGEST_LINE,
    tokenizeTimeLimit: MOST_MS_PER_LINE,
  });
  return lines.map((tokens) => tokens.map(toNode));
}

function toNode({ content, color }: ThemedToken): ElementContent {
  const text: ElementContent = { type: "text", value: content };
  const className = tokenClass(color);
  if (className === undefined) return text;
  return { type: "element", tagName: "span", properties: { className: [className] }, children: [text] };
}
