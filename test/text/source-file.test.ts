import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LIMITS } from "../../src/text/limits.js";
import { SourceFile } from "../../src/text/source-file.js";
import { SAVED_FORMS } from "../support/saved-forms.js";

const read = (bytes: Buffer | string) => SourceFile.fromBytes("a.md", Buffer.from(bytes));

describe.each(Object.entries(SAVED_FORMS))("a file saved as %s", (_, save) => {
  const text = "first\ncafé’s\nlast\n";

  test("reads as the clean one", () => {
    expect(read(save(text)).text).toBe(text);
    expect(read(save(text)).locate(text.indexOf("s\nlast"))).toEqual({ file: "a.md", line: 2, column: 6 });
  });

  test("keeps its form through an edit", () => {
    const edit = { start: text.indexOf("last"), end: text.indexOf("last"), text: "new’\n" };
    expect(read(save(text)).edited([edit])).toEqual(save("first\ncafé’s\nnew’\nlast\n"));
    expect(read(save(text)).bytes).toEqual(save(text));
  });
});

test("Windows-1252 that happens to hold a UTF-8 sequence is still read", () => {
  expect(read(Buffer.from("\x93CAF\xC9\x94 Gau\xDF\x92s", "latin1")).text).toBe("“CAFÉ” Gauß’s");
});

test("an edit leaves mixed line ends alone, and adds the usual one", () => {
  const edited = read("a\r\nb\nc\r\n").edited([{ start: 4, end: 5, text: "x\ny" }]);
  expect(edited.toString()).toBe("a\r\nb\nx\r\ny\r\n");
});

test.each(["äöüß ÄÖÜ àèìòù", "«\xA0½\xA0»", "¯¯¯¯¯¯", "þýðing jäääär"])("%s is taken for Windows-1252", (text) => {
  expect(read(Buffer.from(text, "latin1")).text).toBe(text);
});

test.each([
  ["Windows-1251", "efe0f0eeebfc"],
  ["Windows-1253", "e1f1f7e5dfef"],
  ["GBK", "b4edcef3c2b7beb6"],
  ["Shift JIS", "8f4390b38dcf82dd"],
  ["EUC-KR", "bfc0b7f9bcf6c1a4"],
])("a word in %s is refused, not garbled", (_, hex) => {
  const bytes = Buffer.concat([Buffer.from("one\ntwo "), Buffer.from(hex, "hex"), Buffer.from("\n")]);
  expect(() => read(bytes)).toThrow(expect.objectContaining({ line: 2, cure: expect.stringContaining("UTF-8") }));
});

test.each([LIMITS.settings, LIMITS.changelog])(
  "$subject keeps a word in another code page through an edit",
  (limit) => {
    const bytes = Buffer.from("# \xef\xe0\xf0\xee\xeb\xfc\n", "latin1");
    const edited = SourceFile.fromBytes("file", bytes, limit).edited([{ start: 0, end: 0, text: "new\n" }]);
    expect(edited).toEqual(Buffer.concat([Buffer.from("new\n"), bytes]));
  },
);

test("a Windows-1252 file becomes UTF-8 sooner than lose a character", () => {
  expect(
    read(Buffer.from("caf\xe9\n", "latin1"))
      .edited([{ start: 0, end: 0, text: "→ " }])
      .toString(),
  ).toBe("→ café\n");
});

test.each([
  ["binary data", Buffer.from("one\ntwo\0\x01\x02"), 2, /binary/],
  ["two encodings", Buffer.concat([Buffer.from("é\n\n"), Buffer.from([0xe9, 0x20])]), 3, /mixes UTF-8/],
  ["cut-off UTF-16", Buffer.from([0xff, 0xfe, 0x61]), 1, /half a character/],
])("%s is refused at its line", (_, bytes, line, problem) => {
  expect(() => read(bytes)).toThrow(expect.objectContaining({ line, problem: expect.stringMatching(problem) }));
});

test("an edit of the saved bytes is the same edit of the text", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "é", "😀", "\n", "\r\n") });
  const property = fc.property(texts, fc.nat(), fc.nat(), (saved, one, other) => {
    const source = read(saved);
    const offsets = [0, ...Array.from(source.text.matchAll(/./gsu), (match) => match.index + match[0].length)];
    const [start, end] = [offsets[one % offsets.length], offsets[other % offsets.length]].sort((a, b) => a - b);
    const edited = read(source.edited([{ start, end, text: "x\ny" }]));
    expect(edited.text).toBe(`${source.text.slice(0, start)}x\ny${source.text.slice(end)}`);
    const { line, column } = source.locate(start);
    expect(source.offsetAt(line, column)).toBe(start);
  });
  fc.assert(property, { seed: 1 });
});
