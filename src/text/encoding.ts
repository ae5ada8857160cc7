import { isUtf8 } from "node:buffer";
import { InputFault } from "./input-fault.js";
import { declaredEncoding, encodeXml } from "./xml-encoding.js";

export interface Encoding {
  readonly charset: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  /** Whether the file starts with a byte-order mark. */
  readonly marked: boolean;
  /** The code page that an XML declaration names. It takes the place of `charset`. */
  readonly declared?: string;
}

export interface DecodeOptions {
  /** Accept a code page other than Windows-1252. This is safe for a file that is only edited in place. */
  readonly anyCodePage?: boolean;
}

export const PLAIN_UTF8: Encoding = { charset: "utf-8", marked: false };

const MARK = "\uFEFF";
const SAVE_AS_UTF8 = "Save it as UTF-8 text.";
// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1 control characters.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
// UTF-8 for a Latin letter, for punctuation or an emoji, or for several characters in a row. Other sequences can be
// chance: in Windows-1252, `É”` is one.
const UTF8_SEQUENCE =
  /(?:[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}){2,}|[\xC2\xC3\xC5][\x80-\xBF]|[\xE2\xEF][\x80-\xBF]{2}|\xF0[\x80-\xBF]{3}/g;
// Cyrillic, Greek and East Asian code pages fill whole words with high bytes. Western text seldom has four in a row, and
// then not the rare letters, signs and unassigned bytes that those words turn into.
const HIGH_RUN = /[\x80-\x9F\xA1-\xFF]{4,}/g;
const RARE_IN_WESTERN_TEXT = /[\x81\x83\x8D\x8F\x90\x9D¤¦¨¬¯´µ¶¸¼½¾×÷ÏÐðÞþÝý]/;

/** Decodes a file in whichever encoding an editor saved it. The text keeps its line ends and loses its mark. */
export function decode(
  path: string,
  bytes: Buffer,
  { anyCodePage }: DecodeOptions = {},
): { text: string; encoding: Encoding } {
  const charset = utf16Order(bytes) ?? (isUtf8(bytes) ? "utf-8" : "windows-1252");
  const declared = charset === "windows-1252" ? declaredEncoding(path, bytes) : undefined;
  const text = declared ? new TextDecoder(declared).decode(bytes) : toText(path, bytes, charset);
  if (charset === "windows-1252" && !declared && !anyCodePage) refuseOtherCodePage(path, bytes.toString("latin1"));
  const zero = text.indexOf("\0");
  if (zero >= 0) {
    throw new InputFault("encoding", lineOf(path, text, zero), "The file holds binary data, not text.", SAVE_AS_UTF8);
  }
  const marked = text.startsWith(MARK);
  return { text: marked ? text.slice(1) : text, encoding: { charset, marked, declared } };
}

/** The inverse of `decode`. Text that Windows-1252 cannot hold is written as UTF-8, so that no character is lost. */
export function encode(text: string, { charset, marked, declared }: Encoding): Buffer {
  if (declared) return encodeXml(text, declared);
  const whole = marked ? MARK + text : text;
  if (charset === "utf-16le") return Buffer.from(whole, "utf16le");
  if (charset === "utf-16be") return Buffer.from(whole, "utf16le").swap16();
  if (charset === "windows-1252") {
    const narrow = whole.replace(/[\u0100-\uFFFF]/g, (character) => {
      const index = WINDOWS_1252.indexOf(character);
      return index < 0 ? character : String.fromCharCode(0x80 + index);
    });
    if (!/[\u0100-\uFFFF]/.test(narrow)) return Buffer.from(narrow, "latin1");
  }
  return Buffer.from(whole, "utf8");
}

/** Without a mark, UTF-16 shows in the zero half of each ASCII character. */
function utf16Order(bytes: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.length % 2 === 1 || !bytes.includes(0)) return undefined;
  const start = bytes.subarray(0, 512);
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > start.length / 4) return "utf-16le";
  return zeros(0) > start.length / 4 ? "utf-16be" : undefined;
}

function toText(path: string, bytes: Buffer, charset: Encoding["charset"]): string {
  if (charset === "utf-8") return bytes.toString("utf8");
  if (charset === "windows-1252") return fromWindows1252(path, bytes.toString("latin1"));
  if (bytes.length % 2 === 1) {
    throw new InputFault("encoding", path, "The file is UTF-16, but ends in half a character.", SAVE_AS_UTF8);
  }
  return (charset === "utf-16le" ? bytes : Buffer.from(bytes).swap16()).toString("utf16le");
}

function fromWindows1252(path: string, latin1: string): string {
  const withoutUtf8 = latin1.replace(UTF8_SEQUENCE, (sequence) => " ".repeat(sequence.length));
  const stray = withoutUtf8.search(/[\x80-\xFF]/);
  // Either reading would garble part of such a file, and an edit would make that permanent.
  if (withoutUtf8 !== latin1 && stray >= 0) {
    const cure = "Type the accented or special characters on this line again, and save the file as UTF-8.";
    throw new InputFault("encoding", lineOf(path, latin1, stray), "The file mixes UTF-8 with another encoding.", cure);
  }
  return latin1.replace(/[\x80-\x9F]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

function refuseOtherCodePage(path: string, latin1: string): void {
  for (const { 0: run, index } of latin1.matchAll(HIGH_RUN)) {
    if (new Set(run).size < 4 || !RARE_IN_WESTERN_TEXT.test(run)) continue;
    const problem = "The file is in a code page other than Windows-1252, and does not say which.";
    throw new InputFault("encoding", lineOf(path, latin1, index), problem, SAVE_AS_UTF8);
  }
}

function lineOf(file: string, text: string, offset: number): { file: string; line: number; column: number } {
  return { file, line: text.slice(0, offset).split(/\r\n?|\n/).length, column: 1 };
}
