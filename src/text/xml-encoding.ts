import { InputFault } from "./input-fault.js";
import { quote } from "./phrasing.js";

const DECLARATION = /^<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)["']/;

/** The encoding that an XML declaration names, unless it is one that is recognized without a declaration. */
export function declaredEncoding(path: string, bytes: Buffer): string | undefined {
  const [, label] = DECLARATION.exec(bytes.toString("latin1", 0, 200)) ?? [];
  if (label === undefined) return undefined;
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    if (/^(utf-|windows-1252)/.test(decoder.encoding)) return undefined;
    decoder.decode(bytes);
    return decoder.encoding;
  } catch {
    const problem = `The file cannot be read as ${quote(label)}, which its XML declaration names.`;
    throw new InputFault("encoding", path, problem, 'Save it as UTF-8, and declare encoding="UTF-8".');
  }
}

/** Node.js has decoders only, so this inverts one. A character that the encoding lacks becomes an XML reference. */
export function encodeXml(text: string, encoding: string): Buffer {
  const decoder = new TextDecoder(encoding);
  const sequences = new Map<string, string>();
  for (let first = 0x80; first <= 0xff; first++) {
    for (const bytes of [[first], ...Array.from({ length: 0xc0 }, (_, index) => [first, 0x40 + index])]) {
      const character = decoder.decode(Uint8Array.from(bytes));
      if (!sequences.has(character)) sequences.set(character, String.fromCharCode(...bytes));
    }
  }
  const narrow = text.replace(/\P{ASCII}/gu, (each) => sequences.get(each) ?? `&#${each.codePointAt(0)};`);
  return Buffer.from(narrow, "latin1");
}
