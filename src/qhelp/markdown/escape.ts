const SPECIAL = new RegExp(
  [
    /[\\`*[\]<~|$]/,
    // Between two letters or digits, an underscore is never emphasis.
    /_(?:(?<![A-Za-z\d]_)|(?![A-Za-z\d]))/,
    /&(?=#?\w+;)/,
    // GitHub makes a link of a bare address, and would show any backslash that we put inside it.
    /:(?=\/\/)|\.(?<=[Ww]{3}\.)|@(?<![^\w.+-]@)/,
  ]
    .map((pattern) => pattern.source)
    .join("|"),
  "g",
);

/** Text that stays text anywhere but at the start of a line. */
export function escapeText(text: string): string {
  return text.replace(SPECIAL, (character) => (character === "<" ? "&lt;" : `\\${character}`));
}

/** Keeps the first characters of a paragraph from opening a heading, a quote, a list or a rule. */
export function escapeLineStart(line: string): string {
  return line.replace(/^(?:(?=[#>+-])|\d{1,9}(?=[.)](?: |$)))/, "$&\\");
}

export function linkDestination(url: string): string {
  const escaped = url.replace(/[\\<>|]|&(?=#?\w+;)/g, "\\$&");
  return /[\s()\p{Cc}]/u.test(url) ? `<${escaped}>` : escaped;
}

/** A run of at least `least` backticks that is longer than any in `code`. */
export function backticksAround(code: string, least: number): string {
  let longest = 0;
  for (const run of code.match(/`+/g) ?? []) longest = Math.max(longest, run.length);
  return "`".repeat(Math.max(least, longest + 1));
}

export function fenced(code: string, language: string): string {
  const fence = backticksAround(code, 3);
  return `${fence}${language}\n${code && `${code}\n`}${fence}`;
}

const HTML_ESCAPES: Partial<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Text for the content of an HTML element. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>]/g, (character) => HTML_ESCAPES[character] ?? character);
}
