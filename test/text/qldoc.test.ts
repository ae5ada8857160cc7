import { describe, expect, it } from "vitest";
import { leadingQlDoc, qlDocTags, readQlDoc } from "../../src/text/qldoc.js";

const read = (source: string) => readQlDoc(source, leadingQlDoc(source)!);

describe("leadingQlDoc", () => {
  it("passes over white space and plain comments", () => {
    const source = "// generated\n/* license */ /**/\n/** Mine. */ /** Not mine. */";
    const span = leadingQlDoc(source)!;
    expect(source.slice(span.start, span.end)).toBe("/** Mine. */");
  });

  it.each(["", "import java\n/** A class. */", "/** never closed", "// /** in a line comment */"])(
    "finds none in %j",
    (source) => expect(leadingQlDoc(source)).toBeUndefined(),
  );
});

describe("readQlDoc", () => {
  it.each([
    ["/** One line. */", "One line."],
    ["/***/", ""],
    ["/**\n * a\n *\n *     code\n * * item\n */", "a\n\n    code\n* item"],
    ["/** First,\n   * second. */", "First,\nsecond."],
    ["/**\n    No margin,\n      but indented.\n*/", "No margin,\n  but indented."],
    ["/**\n * Two stars close it.\n **/", "Two stars close it."],
  ])("reads %j", (source, text) => expect(read(source).text).toBe(text));

  it("leads from every character back to the source", () => {
    const source = "\n  /** Gets\n   * the `x`\n   *\n   *   of y.\n   */";
    const doc = read(source);
    expect([...doc.text].map((_, offset) => source[doc.sourceOffset(offset)]).join("")).toBe(doc.text);
  });
});

describe("qlDocTags", () => {
  it("joins the lines of a value, and takes only an @ that starts a line for a tag", () => {
    const source = "/**\n * Prose.\n * @name Missing @Override\n * @tags a\n *       b\n * @deprecated\n */";
    expect(qlDocTags(read(source))).toEqual([
      { key: "name", value: "Missing @Override", offset: source.indexOf("@name") },
      { key: "tags", value: "a b", offset: source.indexOf("@tags") },
      { key: "deprecated", value: "", offset: source.indexOf("@deprecated") },
    ]);
  });
});
