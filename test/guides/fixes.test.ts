import { describe, expect, test } from "vitest";
import { scratch } from "../support/scratch.js";
import { found, titled, toctree } from "./support.js";

describe("fixes", () => {
  const grid = (cell: string) => `+${"-".repeat(cell.length)}+---+\n|${cell}| x |\n+${"-".repeat(cell.length)}+---+\n`;

  test.each([
    ["keep a cell's width", grid(" `a` colour, `b`.     "), grid(" ``a`` color, ``b``.  ")],
    ["stop when a cell is full", grid(" `a` `b`  "), grid(" ``a`` `b`")],
    [
      "keep the columns of a simple table",
      "======  ===\ncolour  `a`\n======  ===\n",
      "======  ===\ncolor   ``a``\n======  ===\n",
    ],
    ["do not outgrow an underline", "`a`\n===\n\n`b`\n=====\n", "`a`\n===\n\n``b``\n=====\n"],
    [
      "leave the names of links",
      "Colour\n======\n\nColour_ `colour <a.html>`__\n",
      "Colour\n======\n\nColour_ `color <a.html>`__\n",
    ],
    ["add the one backtick that is missing", "`a`` b\n", "``a`` b\n"],
    [
      "correct an image's text, and not its path",
      ".. image:: //a/colour\n   :alt: colour\n",
      ".. image:: //a/colour\n   :alt: color\n",
    ],
    ["leave a link without underscores", "`a <https://b.c>`\n", "`a <https://b.c>`\n"],
    ["leave a backslash", "`a\\*`\n", "`a\\*`\n"],
    [
      "find their place after quotes and tabs",
      '.. csv-table::\r\n\r\n\t"""a"" `b`"\r\n',
      '.. csv-table::\r\n\r\n\t"""a"" ``b``"\r\n',
    ],
  ])("%s", async (_name, before, after) => {
    const workspace = scratch({ "docs/a.rst": before });
    expect((await workspace.run("lint", "--fix")).status).toBe(0);
    expect(workspace.read("docs/a.rst")).toBe(after);
  });

  test("a title that a link borrows is checked where it is written", async () => {
    const workspace = scratch({
      "docs/index.rst": `${toctree("colour")}:doc:\`colour\``,
      "docs/colour.rst": titled("The colour"),
    });
    expect(await found(workspace)).toEqual(["docs/colour.rst:1 warning american-english"]);
  });
});
