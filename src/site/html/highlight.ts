import type { ElementContent } from "hast";
import type { BundledLanguage, BundledTheme, Highlighter } from "shiki";
import { digest } from "../../workspace/cache.js";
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

type Token = [text: string, className?: string];

/** The tokens of each line, by the digest of a block and its language. */
export type StoredHighlights = Record<string, Token[][]>;

/** Highlights the code of one page, and reuses the results of its last rendering. */
export class Highlights {
  readonly used: StoredHighlights = {};
  private earlier: StoredHighlights | undefined;

  constructor(private readonly loadEarlier?: () => StoredHighlights | undefined) {}

  /** The nodes of each line. Code in an unknown language comes back as plain text. */
  async of(code: string, language: string): Promise<ElementContent[][]> {
    const key = digest(language, code);
    this.earlier ??= this.loadEarlier?.() ?? {};
    const lines = (this.used[key] ??= this.earlier[key] ?? (await tokenize(code, language)));
    return lines.map((tokens) => tokens.map(toNode));
  }
}

async function tokenize(code: string, language: string): Promise<Token[][]> {
  const plain = () => code.split("\n").map((line): Token[] => [[line]]);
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
  return lines.map((tokens) =>
    tokens.map(({ content, color }): Token => {
      const className = tokenClass(color);
      return className === undefined ? [content] : [content, className];
    }),
  );
}

function toNode([value, className]: Token): ElementContent {
  const text: ElementContent = { type: "text", value };
  if (className === undefined) return text;
  return { type: "element", tagName: "span", properties: { className: [className] }, children: [text] };
}
