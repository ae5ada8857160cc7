const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const utf16 = (text: string) => Buffer.from(text, "utf16le");

/** The ways that editors save one text. The text may hold é and ’, which Windows-1252 has. */
export const SAVED_FORMS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  CRLF: (text) => Buffer.from(crlf(text)),
  "lone CR": (text) => Buffer.from(text.replaceAll("\n", "\r")),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16LE with a mark and CRLF": (text) => utf16(`\uFEFF${crlf(text)}`),
  "UTF-16BE with a mark": (text) => utf16(`\uFEFF${text}`).swap16(),
  "UTF-16LE with no mark": utf16,
  "UTF-16BE with no mark": (text) => utf16(text).swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("’", "\x92"), "latin1"),
};
