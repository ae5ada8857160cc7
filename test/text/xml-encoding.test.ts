import { expect, test } from "vitest";
import { SourceFile } from "../../src/text/source-file.js";

const saved = (encoding, bytes, word = "colour") =>
  Buffer.from(`<?xml version="1.0" encoding="${encoding}"?><p>${bytes} ${word}</p>`, "latin1");

test.each([
  ["ISO-8859-2", "\xA3\xF3d\xBC", "Łódź"],
  ["windows-1251", "\xCF\xF0\xE8\xE2\xE5\xF2", "Привет"],
  ["Shift_JIS", "\x93\xFA\x96\x7B", "日本"],
  ["ISO-8859-1", "\xE9", "é"],
  ["ISO-8859-2", "\xC3\xA9", "é"],
])("XML that declares %s is read, and edited in place", (encoding, bytes, text) => {
  const file = SourceFile.fromBytes("A.qhelp", saved(encoding, bytes));
  expect(file.text).toContain(`<p>${text} `);
  const start = file.text.indexOf("colour");
  expect(file.edited([{ start, end: start + 6, text: "color" }])).toEqual(saved(encoding, bytes, "color"));
});

test("an unknown encoding is named", () => {
  expect(() => SourceFile.fromBytes("A.qhelp", saved("Martian", "\xE9"))).toThrow('"Martian"');
});
