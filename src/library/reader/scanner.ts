import { InputFault } from "../../text/input-fault.js";
import { opensQlDoc, type QlDocSpan } from "../../text/qldoc.js";
import type { SourceFile } from "../../text/source-file.js";

const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const ASTERISK = 42;
const SLASH = 47;
const COLON = 58;
const AT = 64;
const BACKSLASH = 92;

const CLOSERS = { "{": "}", "(": ")", "[": "]" } as const;

/** Walks QL source one token at a time. It makes no token for what it skips, which is most of a library. */
export class Scanner {
  /** A word, `::` or a single other character; empty at the end of the source. */
  token = "";
  /** The offset of the token. */
  start = 0;
  /** Where the token before this one ended. */
  previousEnd = 0;
  /** The last QLDoc comment between the previous token and this one. */
  doc: QlDocSpan | undefined;
  private end = 0;

  private readonly source: string;

  constructor(private readonly file: SourceFile) {
    this.source = file.text;
  }

  /** Moves to the next token, and returns the one it left. */
  advance(): string {
    const { source, token } = this;
    this.previousEnd = this.end;
    this.doc = undefined;
    const start = this.skipTrivia(this.end);
    const first = source.charCodeAt(start);
    let end = start + 1;
    if (first === AT || isWordCharacter(first)) {
      while (end < source.length && isWordCharacter(source.charCodeAt(end))) end++;
    } else if (first === COLON && source.charCodeAt(end) === COLON) {
      end++;
    }
    this.start = start;
    this.end = Math.min(end, source.length);
    this.token = source.slice(start, end);
    return token;
  }

  is(token: string): boolean {
    return this.token === token;
  }

  /** Whether the token is a name, a keyword, a number or a database type. */
  isWord(): boolean {
    return isWordCharacter(this.token.charCodeAt(this.token.length - 1));
  }

  /** Whether `text` comes directly after the token. */
  isFollowedBy(text: string): boolean {
    return this.source.startsWith(text, this.end);
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.advance();
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) throw this.unexpected(`"${token}"`);
  }

  word(expected: string): string {
    if (!this.isWord()) throw this.unexpected(expected);
    return this.advance();
  }

  /** Moves past the bracket that is the token, its partner, and all between them. */
  skipBrackets(opener: keyof typeof CLOSERS): void {
    if (this.token !== opener) throw this.unexpected(`"${opener}"`);
    const { source } = this;
    const open = opener.charCodeAt(0);
    const close = CLOSERS[opener].charCodeAt(0);
    let position = this.end;
    for (let depth = 1; depth > 0;) {
      if (position >= source.length) throw this.neverClosed(this.start, `"${opener}"`);
      const code = source.charCodeAt(position);
      if (code === QUOTE) position = this.stringEnd(position);
      else if (code === SLASH) position = Math.max(this.commentEnd(position), position + 1);
      else {
        if (code === open) depth++;
        else if (code === close) depth--;
        position++;
      }
    }
    this.end = position;
    this.advance();
  }

  /** The source from `start` to the end of the previous token, without white space. */
  compactTextFrom(start: number): string {
    const text = this.source.slice(start, this.previousEnd);
    return /\s/.test(text) ? text.replace(/\s+/g, "") : text;
  }

  unexpected(expected: string): InputFault {
    if (this.token === "") return this.fault(this.previousEnd, `Expected ${expected}, but found the end of the file.`);
    return this.fault(this.start, `Expected ${expected}, but found ${JSON.stringify(this.token.slice(0, 40))}.`);
  }

  neverClosed(offset: number, what: string): InputFault {
    return this.fault(offset, `This ${what} is never closed.`);
  }

  fault(offset: number, problem: string): InputFault {
    const suggestion = "Correct the QL here. Until then, the library reference shows nothing that this file declares.";
    return new InputFault("syntax", this.file.locate(offset), problem, suggestion);
  }

  private skipTrivia(from: number): number {
    const { source } = this;
    let position = from;
    while (position < source.length) {
      const code = source.charCodeAt(position);
      if (code <= SPACE) {
        position++;
        continue;
      }
      const end = code === SLASH ? this.commentEnd(position) : position;
      if (end === position) break;
      if (opensQlDoc(source, position)) this.doc = { start: position, end };
      position = end;
    }
    return position;
  }

  /** The end of the comment that the slash at `start` opens, or `start` when it opens none. */
  private commentEnd(start: number): number {
    const { source } = this;
    const second = source.charCodeAt(start + 1);
    if (second === SLASH) {
      const newline = source.indexOf("\n", start);
      return newline < 0 ? source.length : newline;
    }
    if (second !== ASTERISK) return start;
    const close = source.indexOf("*/", start + 2);
    if (close < 0) throw this.neverClosed(start, "comment");
    return close + 2;
  }

  private stringEnd(start: number): number {
    const { source } = this;
    for (let position = start + 1; position < source.length; position++) {
      const code = source.charCodeAt(position);
      if (code === QUOTE) return position + 1;
      if (code === NEWLINE) break;
      if (code === BACKSLASH) position++;
    }
    throw this.neverClosed(start, "string");
  }
}

/** A digit, an ASCII letter or an underscore. */
function isWordCharacter(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || (code >= 48 && code <= 57) || code === 95;
}
