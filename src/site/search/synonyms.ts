import { termsOf } from "./words.js";

/** Names that the field uses for one thing. */
const SYNONYMS = [
  ["xss", "cross-site scripting"],
  ["csrf", "xsrf", "cross-site request forgery"],
  ["ssrf", "server-side request forgery"],
  ["sqli", "sql injection"],
  ["nosqli", "nosql injection"],
  ["xxe", "xml external entity"],
  ["ssti", "template injection"],
  ["rce", "code injection", "code execution"],
  ["cmdi", "command injection", "command line injection", "shell injection"],
  ["lfi", "path injection", "path traversal", "directory traversal"],
  ["redos", "regular expression denial of service"],
  ["toctou", "time-of-check time-of-use"],
  ["idor", "insecure direct object reference"],
  ["uaf", "use after free"],
  ["oob", "out of bounds"],
  ["npe", "null dereference", "null pointer dereference"],
  ["open redirect", "url redirection"],
  ["buffer overflow", "buffer overrun"],
  ["regex", "regexp", "regular expression"],
  ["crypto", "cryptography", "cryptographic"],
  ["jwt", "json web token"],
  ["ast", "abstract syntax tree"],
  ["cfg", "control flow graph"],
  ["ssa", "static single assignment"],
  ["dataflow", "data flow"],
  ["performance", "slow"],
  ["hardcoded", "hard-coded"],
  ["cleartext", "clear text", "plaintext"],
  ["changelog", "change log", "release notes"],
];

export const SYNONYM_WORDS = SYNONYMS.flat().join(" ");

const GROUPS = SYNONYMS.map((group) => group.map(termsOf));
const PHRASES = GROUPS.flatMap((group) => group.map((phrase) => ({ phrase, group })));
PHRASES.sort((left, right) => right.phrase.length - left.phrase.length);
const FIRST_TERMS = new Set(PHRASES.map(({ phrase }) => phrase[0]));

/** The longest phrase with synonyms that starts at a place in a list of terms. */
function phraseAt(terms: readonly string[], start: number) {
  if (!FIRST_TERMS.has(terms[start])) return undefined;
  return PHRASES.find(({ phrase }) => phrase.every((term, offset) => terms[start + offset] === term));
}

/** The terms of the other names for what a list of terms mentions. */
export function synonymsIn(terms: readonly string[]): string[] {
  const found = terms.flatMap((_, start) => phraseAt(terms, start)?.group.flat() ?? []);
  return [...new Set(found)].filter((term) => !terms.includes(term));
}

/** The terms, with each phrase that has synonyms replaced by the first of them. */
export function withUsualNames(terms: readonly string[]): string[] {
  const result: string[] = [];
  for (let start = 0; start < terms.length;) {
    const found = phraseAt(terms, start);
    result.push(...(found?.group[0] ?? terms.slice(start, start + 1)));
    start += found?.phrase.length ?? 1;
  }
  return result;
}
