/** One entry of a properties file. Offsets count in the file's text. */
export interface Property {
  readonly key: string;
  readonly keyOffset: number;
  readonly value: string;
  readonly valueOffset: number;
}

// A backslash takes the next character with it, so one at the end of a line continues the entry.
const ESCAPE = /\\(?:\n[ \t\f]*|u([\dA-Fa-f]{4})|(.)|$)/gs;
const GAP = /(?:[ \t\f]|\\\n)*/y;
const COMMENT = /[#!]|\/\//y;
const CONTROLS: Record<string, string> = { t: "\t", n: "\n", r: "\r", f: "\f" };

/** Reads text in the syntax of Java's properties files, in which CodeQL also allows `//` comments. Lines end in LF. */
export function parseProperties(text: string): Property[] {
  const properties: Property[] = [];
  for (let offset = 0; offset < text.length; offset++) {
    const keyOffset = skip(GAP, text, offset);
    if (keyOffset === text.length || text[keyOffset] === "\n" || skip(COMMENT, text, keyOffset) > keyOffset) {
      const lineEnd = text.indexOf("\n", keyOffset);
      offset = lineEnd < 0 ? text.length : lineEnd;
      continue;
    }
    const keyEnd = nextUnescaped(" \t\f:=\n", text, keyOffset);
    const valueOffset = skip(GAP, text, skip(/[:=]/y, text, skip(GAP, text, keyEnd)));
    offset = nextUnescaped("\n", text, valueOffset);
    const [key, value] = [unescape(text.slice(keyOffset, keyEnd)), unescape(text.slice(valueOffset, offset)).trim()];
    properties.push({ key, keyOffset, value, valueOffset });
  }
  return properties;
}

function skip(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

function nextUnescaped(characters: string, text: string, start: number): number {
  let offset = start;
  while (offset < text.length && !characters.includes(text.charAt(offset))) {
    if (text.startsWith("\\\n", offset)) offset = skip(GAP, text, offset);
    else offset += text[offset] === "\\" ? 2 : 1;
  }
  return Math.min(offset, text.length);
}

function unescape(text: string): string {
  return text.replace(ESCAPE, (_, code: string | undefined, character: string | undefined = "") =>
    code ? String.fromCharCode(parseInt(code, 16)) : (CONTROLS[character] ?? character),
  );
}
