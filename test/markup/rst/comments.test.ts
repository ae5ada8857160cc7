import { expect, it } from "vitest";
import { rstComments } from "../../../src/markup/rst/index.js";
import { SourceFile } from "../../../src/text/source-file.js";

const commentsIn = (...lines: string[]) =>
  rstComments(SourceFile.fromText("a.rst", lines.join("\n"))).map(({ text, position, nextBlock }) => [
    text,
    position.start.line,
    nextBlock && [nextBlock.firstLine, nextBlock.lastLine],
  ]);

it("pairs a comment with the next block only", () => {
  expect(commentsIn(".. one", "", "Some", "text.", "", "More.")).toEqual([["one", 1, [2, 4]]]);
});

it("looks past other comments and labels", () => {
  expect(commentsIn(".. one", ".. two", ".. _label:", "", "Title", "=====", "", "Text.")).toEqual([
    ["one", 1, [2, 6]],
    ["two", 2, [3, 6]],
  ]);
});

it("counts a directive that shows nothing as a block", () => {
  expect(commentsIn(".. one", ".. include:: gone.rst", "", "Text.")).toEqual([["one", 1, [2, 2]]]);
});

it("stays at the comment's level", () => {
  expect(commentsIn("* .. one", "", "  Text.", "", "  .. two", "", "Outside.")).toEqual([
    ["one", 1, [2, 3]],
    ["two", 5, undefined],
  ]);
});

it("does not take an example for a comment", () => {
  expect(commentsIn("Write::", "", "   .. one", "", "Text.")).toEqual([]);
});
